/** Words for the rows themselves. */

import { type Field, kindOf } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import { type Measure, ROW_COUNT } from "../intent.ts";
import { ambiguous, type Reader } from "../reader.ts";
import { isAmount } from "../words/quantities.ts";
import { setOf, singularsOf } from "../words/spelling.ts";
import { either, lookup, type Parser, type Scan } from "./parser.ts";

/** What a word such as "orders" stands for. */
export interface Noun {
  /** The field that tells one from another, such as `order_id`. */
  readonly key?: Field;
  /** The word, if it may as well mean a sum of money, as "sales" does. */
  readonly amount?: string;
  /** How to count them. */
  count(reader: Reader): Measure;
}

const ROWS: Noun = { count: () => ROW_COUNT };
/** Things that mostly have one row each, and things that often have several. */
const SINGLE = setOf("order transaction trip ride flight event response passenger car");
const REPEATED = setOf("people person customer user patient student employee individual item");

function nounOf(scan: Scan, word: string, titles: boolean): Noun | undefined {
  const { fields, names, titleWords, labelled } = scan.vocabulary,
    forms = [word, ...singularsOf(word)];
  if (names.find(word)) return undefined;
  const dates = word === "days" ? fields.filter((field) => kindOf(field) === "date") : undefined;
  const keys = dates ?? forms.map((form) => names.find(`${form} id`)).find(Boolean)?.fields;
  if (keys?.length === 1) {
    const [key] = keys, label = "n";
    return {
      key,
      count: (reader) => ({ type: "AGG_DISTINCT_COUNT", field: reader.mention(key), label }),
    };
  }
  if (labelled.some((field) => scan.vocabulary.labels(field, word).length > 0)) return undefined;
  const [title] = titleWords;
  if (titles && singularsOf(title ?? "").length > 0) {
    if (word === title) return { ...ROWS, amount: isAmount(word) ? word : undefined };
    if (singularsOf(title).includes(word)) return ROWS;
  }
  if (names.uses(word)) return undefined;
  const message = `no field is named ${quote(word)}`;
  if (forms.some((form) => SINGLE.has(form))) {
    return { count: (reader) => (reader.assume(`${message}, so rows were counted`), ROW_COUNT) };
  }
  if (!forms.some((form) => REPEATED.has(form))) return undefined;
  return {
    count: () =>
      ambiguous(`${message}, and one may have several rows`, 'Count "rows", or "distinct FIELD".'),
  };
}

/** For a place where a noun could stand for a figure as well as for rows. */
export function asRows(noun: Noun): Noun {
  if (noun.amount === undefined) return noun;
  return ambiguous(
    `${quote(noun.amount)} may mean the rows or an amount`,
    'Write "rows", or name a field.',
  );
}

function nouns(titles: boolean): Parser<Noun> {
  return either(
    lookup({ "row|rows|record|records|entry|entries|observation|observations|data points": ROWS }),
    (scan, at) => {
      const token = scan.tokens[at];
      const noun = token?.kind === "word" ? nounOf(scan, token.text, titles) : undefined;
      return noun ? [{ end: at + 1, cost: 0, read: () => noun }] : [];
    },
  );
}

/** Also by the name of the file, as "penguins" in `penguins.csv`. */
export const noun: Parser<Noun> = nouns(true);

/** Those that mean a count when they stand alone. In `sales.csv`, "sales" does not. */
export const countNoun: Parser<Noun> = nouns(false);
