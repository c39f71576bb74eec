/** The parsers that read labels. */

import type { Field } from "../../column/field.ts";
import { didYouMean, nearest } from "../../errors/nearest.ts";
import { listed, quote } from "../../errors/wording.ts";
import { ambiguous, type Reader, unresolved } from "../reader.ts";
import type { Token } from "../words/tokens.ts";
import { GIVING_UP, KEYWORDS, type Parser } from "./parser.ts";
import { LONGEST_GUESS, spanEnds } from "./fields.ts";

const MOST_LABELS_COMPARED = 20_000;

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
