/** The parsers that read names, labels and numbers. */

import type { Field } from "../../column/field.ts";
import { didYouMean, nearest } from "../../errors/nearest.ts";
import { listed, quote } from "../../errors/wording.ts";
import { ambiguous, namesOf, type Reader, unresolved } from "../reader.ts";
import type { FieldMatch } from "../words/field-names.ts";
import { fold } from "../words/spelling.ts";
import type { Token } from "../words/tokens.ts";
import { either, GIVING_UP, KEYWORDS, lookup, map, only } from "./parser.ts";
import type { Parser, Reading, Scan } from "./parser.ts";

const LONGEST_NAME = 24;
const LONGEST_GUESS = 5;
const MOST_LABELS_COMPARED = 20_000;

/** Where a name or a label that starts at `at` may end: not within brackets, nor across quotes. */
function spanEnds({ tokens }: Scan, at: number): number[] {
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

/** A label of a text field. Away from its field, a number or a keyword is one only in quotes. */
export function label(of: Field, alone = false): Parser<string> {
  return (scan, at) =>
    spanEnds(scan, at).flatMap((end) => {
      const text = scan.text(at, end), labels = scan.vocabulary.labels(of, text);
      if (labels.length === 0) return [];
      if (alone && !standsAlone(scan.tokens.slice(at, end), text, labels)) return [];
      return [{ end, cost: 0, read: (reader: Reader) => chooseLabel(of, text, labels, reader) }];
    });
}

/** Keeps "in", "day" and "May" from being read as the codes IN, DAY and MAY. */
function standsAlone(span: readonly Token[], typed: string, labels: string[]): boolean {
  const ordinary = ({ kind, text }: Token): boolean =>
    kind !== "quoted" && (kind !== "word" || text.length === 1 || KEYWORDS.has(text));
  if (!span.every(ordinary)) return true;
  if (labels.some((label) => /^\p{Lu}{2,}$/u.test(label))) return labels.includes(typed);
  return span.some(({ kind, text }) =>
    kind === "word" && !/^(..?|all|any|yes|not|and|the|total)$/.test(text)
  );
}

function chooseLabel(field: Field, text: string, labels: string[], reader: Reader): string {
  reader.mention(field);
  if (labels.length === 1) return labels[0];
  const spellings = `field ${quote(field.name)} has the labels ${listed(labels.map(quote), "and")}`;
  if (!labels.includes(text)) ambiguous(spellings, "Write one of them exactly, in quotes.");
  reader.assume(`${spellings}; only ${quote(text)} was taken`);
  return text;
}

/** Words where a label of the field should stand. */
export function unknownLabel(of: Field): Parser<string> {
  const foreign = ({ kind, text }: Token): boolean => kind !== "symbol" && !KEYWORDS.has(text);
  return (scan, at) =>
    spanEnds(scan, at).slice(0, LONGEST_GUESS)
      .filter((end) => scan.tokens.slice(at, end).every(foreign))
      .filter(() => scan.vocabulary.labels(of, scan.text(at, at + 1)).length === 0)
      .map((end) => ({
        end,
        cost: GIVING_UP,
        read(): never {
          const text = scan.text(at, end);
          const labels = [...of.dictionary!.texts().take(MOST_LABELS_COMPARED)];
          unresolved(
            `field ${quote(of.name)} has no label ${quote(text)}${
              didYouMean(nearest(text, labels))
            }`,
            `Its labels include ${listed(labels.slice(0, 8).map(quote), "and")}.`,
          );
        },
      }));
}

/** One token of a kind that matches `pattern`, as the match. */
export function token(kinds: string, pattern: RegExp): Parser<RegExpExecArray> {
  return ({ tokens }, at) => {
    const match = at < tokens.length && kinds.includes(tokens[at].kind) &&
      pattern.exec(tokens[at].text);
    return match ? [{ end: at + 1, cost: 0, read: () => match }] : [];
  };
}

const SPELT = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");
const spelt: Parser<string> = lookup({
  ...Object.fromEntries(SPELT.map((word, value) => [word, String(value)])),
  twenty: "20",
});

/** A number as its digits, so that none is lost. */
export const number: Parser<string> = either(
  map(
    only("[$|€|£]", token("number quoted", /^-?(\d[\d,]*(\.\d+)?|\.\d+)(e[+-]?\d{1,3})?$/)),
    ([text]) =>
      /^-?0\d*,|,(?!\d{3}(\D|$))/.test(text)
        ? ambiguous(`${quote(text)} is not a plain number`, "Write decimals with a point.")
        : text.replaceAll(",", ""),
  ),
  spelt,
);

/** A whole number above 0. */
export const howMany: Parser<number> = map(number, (text) => {
  if (/^\d{1,15}$/.test(text) && +text > 0) return +text;
  return unresolved(`${text} is not a whole number above 0`);
});

/** A field that holds only yes and no, in any spelling. */
export const flagField: Parser<Field> = fieldThat((field, { vocabulary }) =>
  vocabulary.truths(field) !== undefined
);
