/** The quantiles of a profile as something to draw from. */

import { powerOfTen } from "../../column/decimal.ts";
import { type Field, kindOf } from "../../column/field.ts";
import type { Scope } from "../../operators/scope.ts";
import { isSafe } from "../draw/grid.ts";
import type { CurveLaw, Numbers, Source } from "../plan.ts";
import { exactStored } from "../stored-values.ts";
import type { ProfileField, ProfileQuantiles } from "../types.ts";
import { keepMean } from "./keep-mean.ts";
import { byWeekday } from "./weekdays.ts";

/** A mean is a double, so it says nothing about a range that is a smaller part of it than this. */
const FINEST_RANGE = 1e-12;

type Curve = Numbers & { readonly law: CurveLaw };
/** The smallest and the largest value, each with its key in the profile. */
type Ends = Readonly<Record<string, number | string>>;

export function numberSource(
  { min, max, mean, decimals, quantiles }: NonNullable<ProfileField["numeric"]>,
  field: Field,
  scope: Scope,
): Source {
  const source = curveOf({ min, max }, quantiles, field, decimals, scope), { grid } = source;
  if (Number(max) - Number(min) <= FINEST_RANGE * Math.abs(mean)) return source;
  const wanted = grid
    ? (mean * Number(`1e${field.scale ?? 0}`) - Number(grid.origin)) / Number(grid.unit)
    : mean;
  return { ...source, law: keepMean(source.law, wanted, source.decimals) };
}

export function timeSource(
  { start, end, weekdays, decimals, quantiles }: NonNullable<ProfileField["date"]>,
  field: Field,
  scope: Scope,
): Source {
  const source = curveOf({ start, end }, quantiles, field, decimals, scope);
  if (kindOf(field) !== "date" || weekdays === undefined) return source;
  return byWeekday(source.law, Number(source.grid!.origin), weekdays) ?? source;
}

/** Floats are drawn as they are, and all else as steps from the smallest value, which is exact. */
function curveOf(
  ends: Ends,
  quantiles: ProfileQuantiles | undefined,
  field: Field,
  decimals: number | undefined,
  scope: Scope,
): Curve {
  const points = quantiles ?? Object.values(ends).map((value, share) => [share, value] as const);
  const shares = Float64Array.from(points, ([share]) => share);
  const stored = points.map(([, value]) => exactStored(value, field, scope));
  const ascends = shares.every((share, i) =>
    i === 0 || (share >= shares[i - 1] && stored[i] >= stored[i - 1])
  );
  if (!ascends || shares[0] !== 0 || shares.at(-1) !== 1) {
    const message = "must ascend from the smallest value at share 0 to the largest at share 1";
    throw scope.error(message, "PULSE_PROFILE_INVALID");
  }
  checkEnds(ends, points, field, scope);
  const curve = (values: Float64Array): Curve => ({
    kind: "numbers",
    law: { kind: "curve", shares, values },
    factor: 1,
    min: values[0],
    max: values.at(-1)!,
  });
  if (kindOf(field) === "float") return { ...curve(Float64Array.from(stored, Number)), decimals };
  const origin = BigInt(stored[0]), places = kindOf(field) === "timestamp" ? 6 : field.scale ?? 0;
  const unit = powerOfTen(Math.max(places - (decimals ?? places), 0));
  const steps = stored.map((value) => (BigInt(value) - origin) / unit);
  const pins = new Map(
    steps.filter((step) => !isSafe(step)).map((step) => [Number(step), origin + step * unit]),
  );
  const grid = { origin, unit, steps: steps.at(-1)!, pins };
  return { ...curve(Float64Array.from(steps, Number)), decimals: 0, grid };
}

/** Someone who edits an extreme to hide it must learn that the quantiles still hold it. */
function checkEnds(ends: Ends, points: ProfileQuantiles, field: Field, scope: Scope): void {
  Object.entries(ends).forEach(([key, value], last) => {
    const at = scope.at(key), [, point] = points.at(-last)!;
    if (exactStored(value, field, at) === exactStored(point, field, at)) return;
    const message = `is ${value}, but the quantiles ${last ? "end" : "begin"} at ${point}`;
    throw at.error(message, "PULSE_PROFILE_INVALID", {}, "Change both, or delete `quantiles`.");
  });
}
