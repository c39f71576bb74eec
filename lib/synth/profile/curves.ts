/** The quantiles of a profile as something to draw from. */

import { NO_TAILS } from "../../column/column.ts";
import { powerOfTen } from "../../column/decimal.ts";
import { type Field, kindOf } from "../../column/field.ts";
import type { Scope } from "../../operators/scope.ts";
import type { Numbers, Source } from "../plan.ts";
import { exactStored } from "../stored-values.ts";
import type { ProfileField, ProfileQuantiles } from "../types.ts";
import { weekdayFromSunday } from "./summaries.ts";

const MOST_LISTED_DAYS = 200_000;

type Curve = Numbers & { readonly law: { readonly kind: "curve" } };

export function numberSource(
  { min, max, mean, decimals, quantiles }: NonNullable<ProfileField["numeric"]>,
  field: Field,
  scope: Scope,
): Source {
  const source = curveOf(quantiles ?? [[0, min], [1, max]], field, decimals, scope);
  if (quantiles || source.min === source.max) return source;
  // Of all bends at the mean, this one keeps the mean.
  const above = (mean / 2 - Number(min) / 2) / (Number(max) / 2 - Number(min) / 2);
  const part = Number.isFinite(above) ? Math.min(Math.max(above, 0), 1) : 0.5;
  const values = Float64Array.of(
    source.min,
    (1 - part) * source.min + part * source.max,
    source.max,
  );
  return { ...source, law: { kind: "curve", shares: Float64Array.of(0, 1 - part, 1), values } };
}

export function timeSource(
  { start, end, weekdays, decimals, quantiles }: NonNullable<ProfileField["date"]>,
  field: Field,
  scope: Scope,
): Source {
  const source = curveOf(quantiles ?? [[0, start], [1, end]], field, decimals, scope);
  const listable = kindOf(field) === "date" && source.max < MOST_LISTED_DAYS;
  return (listable && weekdays && byWeekday(source, weekdays)) || source;
}

/** Floats are drawn as they are, and all else as steps from the smallest value, which is exact. */
function curveOf(
  points: ProfileQuantiles,
  field: Field,
  decimals: number | undefined,
  scope: Scope,
): Curve {
  const shares = Float64Array.from(points, ([share]) => share);
  const stored = points.map(([, value]) => exactStored(value, field, scope));
  const ascends = shares.every((share, i) =>
    i === 0 || (share >= shares[i - 1] && stored[i] >= stored[i - 1])
  );
  if (!ascends || shares[0] !== 0 || shares.at(-1) !== 1) {
    const message = "must ascend from the smallest value at share 0 to the largest at share 1";
    throw scope.error(message, "PULSE_PROFILE_INVALID");
  }
  const curve = (values: Float64Array): Curve => ({
    kind: "numbers",
    law: { kind: "curve", shares, values },
    factor: 1,
    min: values[0],
    max: values.at(-1)!,
  });
  if (kindOf(field) === "float") return { ...curve(Float64Array.from(stored, Number)), decimals };
  const origin = BigInt(stored[0]);
  const unit = kindOf(field) === "timestamp" ? powerOfTen(6 - (decimals ?? 6)) : 1n;
  const steps = stored.map((value) => (BigInt(value) - origin) / unit);
  const grid = { origin, unit, steps: steps.at(-1)! };
  return { ...curve(Float64Array.from(steps, Number)), decimals: 0, grid };
}

/** Each day with its share of the curve, scaled so that the weekdays have their own shares. */
function byWeekday({ law, max, grid }: Curve, weekdays: readonly number[]): Source | undefined {
  const { shares, values } = law, weights = new Float64Array(max + 1), first = Number(grid!.origin);
  for (let i = 1; i < shares.length; i++) {
    const low = values[i - 1], high = values[i], mass = shares[i] - shares[i - 1];
    for (let day = low; day <= high; day++) {
      const part = low === high ? 1 : (day === low || day === high ? 0.5 : 1) / (high - low);
      weights[day] += mass * part;
    }
  }
  const totals = new Float64Array(7), weekdayAt = (day: number) => weekdayFromSunday(first + day);
  weights.forEach((weight, day) => totals[weekdayAt(day)] += weight);
  const scaled = weights.map((weight, day) =>
    weight && weight * weekdays[weekdayAt(day)] / totals[weekdayAt(day)]
  );
  const days = scaled.map((_, day) => first + day).filter((_, day) => scaled[day] > 0);
  if (days.length === 0) return undefined;
  const kept = scaled.filter((weight) => weight > 0);
  return { kind: "table", values: { values: days, tails: NO_TAILS }, weights: kept };
}
