/** Brings terms to one type, so that their stored values can be mixed. */

import { powerOfTen } from "../../column/decimal.ts";
import { dictionaryOf } from "../../column/growing-dictionary.ts";
import type { PulseError } from "../../errors/pulse-error.ts";
import type { Site } from "../site.ts";
import { asTime, described, toFloat, toScale, toTimestamp } from "./convert.ts";
import { mapOne } from "./derive.ts";
import { constantTerm } from "./leaves.ts";
import { newTextType, perValue } from "./per-value.ts";
import { retyped, type Term } from "./term.ts";
import {
  BOOLEAN,
  capped,
  FLOAT,
  isOversized,
  NUMBERS,
  textType,
  TIMES,
  type ValueType,
} from "./value-type.ts";

/** Dictionaries up to this size are merged at once. A complete one lets a request use threads. */
const MOST_MERGED_LABELS = 1024;

export interface Unified {
  readonly type: ValueType;
  readonly terms: readonly Term[];
}

export function unify(terms: readonly Term[], user: string, site: Site): Unified {
  const typed = terms.filter(({ type }) => type.kind !== "null");
  if (typed.length === 0) return { type: terms[0].type, terms };
  const unified = unifyTyped(typed, user, site), { type } = unified;
  let next = 0;
  return {
    type,
    terms: terms.map((term) =>
      term.type.kind === "null" ? constantTerm(type, null) : unified.terms[next++]
    ),
  };
}

function unifyTyped(terms: readonly Term[], user: string, site: Site): Unified {
  if (terms.some(({ type }) => TIMES.includes(type.kind))) return unifyTimes(terms, user, site);
  const isText = ({ type }: Term): boolean => type.kind === "text";
  const odd = terms.find((term) => isText(term) !== isText(terms[0]));
  if (odd) throw mismatch(terms[0], odd, user, site);
  if (isText(terms[0])) return unifyText(terms, site);
  if (terms.every(({ type }) => type.kind === "boolean")) return { type: BOOLEAN, terms };
  return unifyNumbers(terms, site);
}

export function mismatch(left: Term, right: Term, user: string, site: Site): PulseError {
  const numeric = [left, right].some(({ type }) => NUMBERS.includes(type.kind));
  return site.invalid(
    `${user} cannot mix ${described(left)} with ${described(right)}`,
    numeric
      ? "Text goes in quotes; numbers, true and false go without. " +
        "Convert a field with float(), int() or string()."
      : "Convert one side with date() or string().",
  );
}

/** The kind in which numbers are combined. */
export function commonKind(terms: readonly Term[]): "integer" | "decimal" | "float" {
  const types = terms.map(({ type }) => type);
  if (types.some((type) => type.kind === "float" || isOversized(type))) {
    return "float";
  }
  const decimals = types.filter(({ kind }) => kind === "decimal");
  if (decimals.length === 0) return "integer";
  const exact = decimals.some(({ literal }) => !literal) || types.every(({ literal }) => literal);
  return exact ? "decimal" : "float";
}

export function unifyNumbers(terms: readonly Term[], site: Site): Unified {
  const kind = commonKind(terms), literal = terms.every(({ type }) => type.literal);
  const scale = terms.reduce((most, { type }) => Math.max(most, type.scale), 0);
  const bound = largest(terms.map(({ type }) => type.bound * powerOfTen(scale - type.scale)));
  const type = { kind, scale, bound, literal };
  if (kind === "float" || isOversized(type)) {
    return { type: FLOAT, terms: terms.map((term) => toFloat(term, site)) };
  }
  if (kind === "integer") return { type, terms };
  return { type: capped(type), terms: terms.map((term) => toScale(term, scale, site)) };
}

function unifyTimes(given: readonly Term[], user: string, site: Site): Unified {
  let terms = given.map((term) => asTime(term, user, site));
  if (terms.some(({ type }) => type.kind === "timestamp")) {
    const utc = terms.some(({ type }) => type.utc);
    terms = terms.map((term) => toTimestamp(term, utc, site));
  }
  return { type: { ...terms[0].type, bound: largest(terms.map(({ type }) => type.bound)) }, terms };
}

function unifyText(terms: readonly Term[], site: Site): Unified {
  const dictionaries = [...new Set(terms.map(({ type }) => type.dictionary!))];
  if (dictionaries.length === 1) return { type: terms[0].type, terms };
  const labels = dictionaries.reduce((sum, { size }) => sum + size, 0);
  if (labels > MOST_MERGED_LABELS || dictionaries.some(({ growing }) => growing)) {
    const type = newTextType();
    const copy = (term: Term): Term => perValue(type, [varying(term)], site, ([text]) => text);
    return { type, terms: terms.map(copy) };
  }
  const texts = new Set(dictionaries.flatMap((dictionary) => [...dictionary.texts()]));
  const ids = new Map([...texts].map((text, id) => [text, id]));
  const type = textType(dictionaryOf(texts));
  const translate = (term: Term): Term => {
    const table = Float64Array.from(term.type.dictionary!.texts(), (text) => ids.get(text)!);
    return mapOne(type, varying(term), (x, out) => {
      for (let i = 0; i < out.length; i++) out[i] = x[i] === x[i] ? table[x[i] | 0] : NaN;
    });
  };
  return { type, terms: terms.map(translate) };
}

/** Hides that a text is constant, since folding would give it a dictionary of its own again. */
function varying(term: Term): Term {
  return { ...retyped(term, term.type), constant: undefined };
}

function largest(bounds: readonly bigint[]): bigint {
  return bounds.reduce((most, bound) => bound > most ? bound : most);
}
