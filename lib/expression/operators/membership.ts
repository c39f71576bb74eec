import { exactAt } from "../../column/exact.ts";
import type { Site } from "../site.ts";
import { settled } from "../terms/convert.ts";
import { derive, mapOne } from "../terms/derive.ts";
import { constantTerm, NIL } from "../terms/leaves.ts";
import { perValue } from "../terms/per-value.ts";
import { isSafe, joinAll, type Term } from "../terms/term.ts";
import { BOOLEAN, isOversized } from "../terms/value-type.ts";
import { compare } from "./compare.ts";
import { findLabels } from "./labels.ts";
import { or } from "./logic.ts";
import { comparable, thresholdOf, warnIfMidnight } from "./threshold.ts";

/** Integers that lie this close together are looked up by index, which is quicker than hashing. */
const WIDEST_TABLE = 1 << 16;

/** `subject == item` for any of the items. Constants are looked up together. */
export function isAmong(given: Term, items: readonly Term[], site: Site): Term {
  if (items.length === 0) return constantTerm(BOOLEAN, 0);
  if (given.type.kind === "null") return NIL;
  const subject = isOversized(given.type) ? settled(given) : given;
  const labels: string[] = [], keys = new Set<number | bigint>(), tests: Term[] = [];
  for (const item of items) {
    const [left, right] = item.type.kind === "null"
      ? [subject, item]
      : comparable(subject, item, '"in"', site);
    if (typeof right.constant === "string") {
      labels.push(right.constant);
      continue;
    }
    const threshold = left === subject ? thresholdOf(right, subject.type) : undefined;
    if (threshold === undefined) {
      tests.push(right.type.kind === "null" ? NIL : compare("==", left, right, site));
    } else {
      const { value, attainable } = threshold;
      keys.add(!attainable ? NaN : isSafe(Number(value)) ? Number(value) : value);
    }
  }
  warnIfMidnight(subject, items[0], site);
  if (labels.length > 0) tests.unshift(amongLabels(subject, labels, site));
  if (keys.size > 0) tests.unshift(amongNumbers(subject, keys));
  return joinAll(tests, (left, right) => or(left, right, site));
}

function amongLabels(subject: Term, labels: readonly string[], site: Site): Term {
  const ids = findLabels(subject, labels, site);
  if (ids === undefined) {
    const wanted = new Set(labels);
    return perValue<[string]>(BOOLEAN, [subject], site, ([text]) => +wanted.has(text));
  }
  const flags = new Uint8Array(subject.type.dictionary!.size);
  for (const id of ids) flags[id] = 1;
  return mapOne(BOOLEAN, subject, (x, out) => {
    for (let i = 0; i < out.length; i++) out[i] = x[i] === x[i] ? flags[x[i] | 0] : NaN;
  });
}

function amongNumbers(subject: Term, keys: ReadonlySet<number | bigint>): Term {
  const all = [...keys].filter((key) => key === key),
    wide = all.some((key) => typeof key === "bigint");
  if (all.every(isInt32)) {
    const sorted = Int32Array.from(all).sort(), span = (sorted.at(-1) ?? 0) - (sorted[0] ?? 0) + 1;
    if (span <= WIDEST_TABLE) return amongIntegers(subject, sorted, span);
  }
  return derive(BOOLEAN, [subject], () => ([limbs], { values: out }) => {
    for (let i = 0; i < out.length; i++) {
      const value = limbs.values[i];
      if (value !== value) out[i] = NaN;
      else out[i] = +keys.has(wide && !isSafe(value) ? exactAt(limbs, i) : value);
    }
  });
}

function isInt32(key: number | bigint): key is number {
  return typeof key === "number" && (key | 0) === key;
}

function amongIntegers(subject: Term, sorted: Int32Array, span: number): Term {
  // The last flag stands for all that lies outside.
  const flags = new Uint8Array(span + 1), least = sorted[0] ?? 0;
  for (const key of sorted) flags[key - least] = 1;
  return mapOne(BOOLEAN, subject, (x, out) => {
    for (let i = 0; i < out.length; i++) {
      const whole = x[i] | 0;
      if (whole === x[i]) out[i] = flags[Math.min((whole - least) >>> 0, span)];
      else out[i] = x[i] === x[i] ? 0 : NaN;
    }
  });
}
