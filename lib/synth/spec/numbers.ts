/** The distributions whose tails have no end, and so may leave the type of their field. */

import { powerOfTen } from "../../column/decimal.ts";
import { type Field, kindOf } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import type { Scope } from "../../operators/scope.ts";
import { isSafe } from "../draw/grid.ts";
import { quantilesOf } from "../draw/laws.ts";
import type { NumberLaw, Numbers, Source } from "../plan.ts";
import { doubleRange, nearestStored, outOfRange, storedRange } from "../stored-values.ts";
import type { SynthParams } from "../types.ts";

const MOST_CLAMPED_SHARE = 0.01;
/** A tail is mentioned if it is expected to hold this many rows. */
const NOTABLE_ROWS = 0.01;

type Bound = number | bigint | undefined;

export function unboundedSource(
  law: NumberLaw,
  params: SynthParams,
  field: Field,
  rows: number,
  scope: Scope,
): Source {
  const [least, most] = doubleRange(field), float = kindOf(field) === "float";
  const bound = (key: "min" | "max", side: "floor" | "ceiling"): Bound =>
    params[key] === undefined ? undefined : nearestStored(params[key], field, scope.at(key))[side];
  const min = bound("min", "ceiling"), max = bound("max", "floor");
  if (min! > max!) throw scope.at("max").error("leaves no value from `min` up to it");
  const factor = Number(`1e${field.scale ?? 0}`), quantiles = quantilesOf(law);
  const storedAt = (share: number): number => {
    const x = Float64Array.of(share);
    quantiles(x);
    return float ? x[0] : Math.round(x[0] * factor);
  };
  const outside = (min === undefined ? tailShare((share) => storedAt(share) < least) : 0) +
    (max === undefined ? tailShare((share) => storedAt(1 - share) > most) : 0);
  const part = `${Number((100 * outside).toPrecision(2))}% of the distribution`;
  if (outside > MOST_CLAMPED_SHARE) {
    const hint = "Use a wider type, or set `min` and `max` to clamp the values.";
    throw outOfRange(part, field, scope, hint);
  }
  if (outside * rows >= NOTABLE_ROWS) {
    const message = `${part} lies outside ${field.type}, and is clamped in ${quote(field.name)}`;
    scope.warn(scope.diagnostic(message, "PULSE_SYNTH_VALUE_CLAMPED", { field: field.name }));
  }
  const source: Numbers = {
    kind: "numbers",
    law,
    factor,
    decimals: float ? undefined : 0,
    min: Number(min ?? least),
    max: Number(max ?? most),
  };
  if (float) return source;
  const [lowest, highest] = storedRange(field);
  const ends = [BigInt(min ?? lowest), BigInt(max ?? highest)];
  // A count times a large power of ten is not whole in doubles.
  if (law.kind === "poisson" && storedAt(1 - 2 ** -53) > Number.MAX_SAFE_INTEGER) {
    return onGrid({ ...source, factor: 1 }, powerOfTen(field.scale ?? 0), ends);
  }
  const exact = [min, max].every((end) => end === undefined || isSafe(BigInt(end)));
  return exact ? source : onGrid(source, 1n, ends);
}

/** The source in steps of `unit`, clamped to exactly the two `ends`, which need not be steps. */
function onGrid(source: Numbers, unit: bigint, ends: readonly bigint[]): Numbers {
  const [min, max] = ends.map((end) => Number(end) / Number(unit));
  const pins = new Map([[min, ends[0]], [max, ends[1]]]);
  return { ...source, min, max, grid: { origin: 0n, unit, steps: ends[1] / unit, pins } };
}

/** The share up to which `isOutside` holds. */
function tailShare(isOutside: (share: number) => boolean): number {
  let share = 0;
  for (let step = 0.5; step >= 2 ** -52; step /= 2) if (isOutside(share + step)) share += step;
  return share;
}
