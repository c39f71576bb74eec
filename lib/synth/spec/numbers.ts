/** The distributions whose tails have no end, and so may leave the type of their field. */

import { type Field, kindOf } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import type { Scope } from "../../operators/scope.ts";
import { quantilesOf } from "../draw/laws.ts";
import type { NumberLaw, Source } from "../plan.ts";
import { doubleRange, nearestStored, outOfRange } from "../stored-values.ts";
import type { SynthParams } from "../types.ts";

const MOST_CLAMPED_SHARE = 0.01;
/** A tail is mentioned if it is expected to hold this many rows. */
const NOTABLE_ROWS = 0.01;

export function unboundedSource(
  law: NumberLaw,
  params: SynthParams,
  field: Field,
  rows: number,
  scope: Scope,
): Source {
  const [least, most] = doubleRange(field), float = kindOf(field) === "float";
  const bound = (key: "min" | "max", side: "floor" | "ceiling"): number | undefined =>
    params[key] === undefined
      ? undefined
      : Number(nearestStored(params[key], field, scope.at(key))[side]);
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
  return {
    kind: "numbers",
    law,
    factor,
    decimals: float ? undefined : 0,
    min: Math.max(min ?? least, least),
    max: Math.min(max ?? most, most),
  };
}

/** The share up to which `isOutside` holds. */
function tailShare(isOutside: (share: number) => boolean): number {
  let share = 0;
  for (let step = 0.5; step >= 2 ** -52; step /= 2) if (isOutside(share + step)) share += step;
  return share;
}
