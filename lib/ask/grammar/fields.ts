/** The parsers that read the names of fields. */

import type { Field } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import { ambiguous, namesOf, type Reader } from "../reader.ts";
import type { FieldMatch } from "../words/field-names.ts";
import { fold } from "../words/spelling.ts";
import { KEYWORDS, map, only, type Parser, type Reading, type Scan } from "./parser.ts";

const LONGEST_NAME = 24;
export const LONGEST_GUESS = 5;
/** Where a name or a label that starts at `at` may end: not within brackets, nor across quotes. */
export function spanEnds({ tokens }: Scan, at: number): number[] {
  if (tokens[at]?.kind === "quoted") return [at + 1];
  const ends: number[] = [];
  for (let end = at, depth = 0; end < Math.min(tokens.length, at + LONGEST_NAME); end++) {
    const { kind, text } = tokens[end];
    depth += +"([".includes(text) - +")]".includes(text);
    if (kind === "quoted" || depth < 0 || "([".includes(tokens[at].text)) break;
    if (depth === 0) ends.push(end + 1);
  }
  return ends;
}

function isLabel({ vocabulary }: Scan, text: string): boolean {
  return vocabulary.labelled.some((field) => vocabulary.labels(field, text).length > 0);
}

function matchField(scan: Scan, at: number, end: number): FieldMatch | undefined {
  const { names } = scan.vocabulary, text = scan.text(at, end), span = scan.tokens.slice(at, end);
  const found = names.find(text);
  if (found?.plural && KEYWORDS.has(text.toLowerCase()) && text.length < 4) return undefined;
  if (found || span.length > LONGEST_GUESS || span.some(({ kind }) => kind !== "word")) {
    return found;
  }
  const guess = names.guess(text, (word) => KEYWORDS.has(word));
  return guess && !isLabel(scan, text) ? guess : undefined;
}

/** A field as the question names it. */
export interface Mention {
  readonly field: Field;
  readonly plural: boolean;
}

const mentions: Parser<Mention> = (scan, at) =>
  spanEnds(scan, at).flatMap((end) => {
    const match = matchField(scan, at, end);
    if (match === undefined) return [];
    const { fields, confidence, plural = false } = match, typed = quote(scan.text(at, end));
    return fields.slice(0, 4).map((field) => ({
      field,
      end,
      cost: confidence < 1 ? 1 : 0,
      read(reader: Reader): Mention {
        if (fields.length > 1) {
          ambiguous(`${typed} may be ${namesOf(fields)}`, "Write the full name.");
        }
        if (confidence < 1) {
          reader.assume(`${typed} was read as field ${namesOf(fields)}`, confidence);
        }
        return { field: reader.mention(field), plural };
      },
    }));
  });

export const mention: Parser<Mention> = only("[the]", mentions, "[field|column]");
export const field: Parser<Field> = map(mention, ({ field }) => field);

/** A field, then what `next` makes of it; `next` may turn the field down. */
export function fieldThen<T>(next: (field: Field, scan: Scan) => Parser<T> | undefined): Parser<T> {
  const parser: Parser<T> = (scan, at) =>
    (scan.run(mentions, at) as (Reading<Mention> & { field: Field })[]).flatMap((name) => {
      const rest = next(name.field, scan);
      return (rest ? scan.run(rest, name.end) : []).map(({ end, cost, read }) => ({
        end,
        cost: cost + name.cost,
        read: (reader: Reader) => (name.read(reader), read(reader)),
      }));
    });
  return only("[the]", parser);
}

/** Any field for which `accepts` holds. */
export function fieldThat(accepts: (field: Field, scan: Scan) => boolean): Parser<Field> {
  return fieldThen((field, scan) =>
    accepts(field, scan) ? (_, end) => [{ end, cost: 0, read: () => field }] : undefined
  );
}

/** The one field with just this name. */
export function fieldNamed({ vocabulary }: Scan | Reader, name: string): Field | undefined {
  const fields = vocabulary.fields.filter((field) => fold(field.name) === name);
  return fields.length === 1 ? fields[0] : undefined;
}

/** A field that holds only yes and no, in any spelling. */
export const flagField: Parser<Field> = fieldThat((field, { vocabulary }) =>
  vocabulary.truths(field) !== undefined
);
