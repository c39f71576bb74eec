/** The summary of each kind of field. */

import { MICROS_PER_SECOND, microsInto, weekdayOf } from "../../column/calendar.ts";
import { type Column, tailOf } from "../../column/column.ts";
import { powerOfTen } from "../../column/decimal.ts";
import { exactAt } from "../../column/exact.ts";
import { kindOf, typeOf } from "../../column/field.ts";
import { valueReader } from "../../column/json-value.ts";
import { numbersOf } from "../../column/numbers.ts";
import { Moments } from "../../compute/moments.ts";
import { quantileOf } from "../../compute/quantile.ts";
import type { ProfileField } from "../types.ts";
import { quantilePoints } from "./quantiles.ts";
import { fewestForDetail, type Settings, share } from "./settings.ts";

const PERCENTILES = [1, 5, 25, 50, 75, 95, 99];
const MOST_DECIMALS = 6;

type Summary<Key extends keyof ProfileField> = NonNullable<ProfileField[Key]>;

/** `count` is of the values that are not null. */
export function labelSummary(
  { values, field }: Column,
  count: number,
  { topK, minCount }: Settings,
): Summary<"categorical"> {
  const dictionary = field.dictionary!, counts = new Float64Array(dictionary.size);
  for (let row = 0; row < values.length; row++) {
    if (values[row] === values[row]) counts[values[row] | 0]++;
  }
  const common: number[] = [];
  counts.forEach((seen, id) => seen >= minCount && common.push(id));
  const top = common.sort((a, b) => counts[b] - counts[a] || dictionary.compare(a, b)).slice(
    0,
    topK,
  );
  return {
    cardinality: counts.reduce((distinct, seen) => distinct + Math.sign(seen), 0),
    top: top.map((id) => ({ value: dictionary.text(id), weight: share(counts[id], count) })),
    other: share(top.reduce((rest, id) => rest - counts[id], count), count),
  };
}

function isDetailed({ values }: Column, settings: Settings): boolean {
  return settings.includeStats && values.length >= fewestForDetail(settings);
}

/** `sorted` has only finite values, and at least one. */
export function numberSummary(sorted: Column, settings: Settings): Summary<"numeric"> {
  const numbers = numbersOf(sorted), count = numbers.length, read = valueReader(sorted);
  const moments = new Moments(), scale = Number(`1e${sorted.field.scale ?? 0}`);
  moments.update(sorted.values, new Int32Array(count), 1, sorted.tails[0]);
  const mean = moments.mean(0) / scale, std = Math.sqrt(moments.variance(0, 1)) / scale;
  const decimals = kindOf(sorted.field) === "float" ? decimalsOf(sorted) : placesInUse(sorted);
  return {
    min: read(0) as number | string,
    max: read(count - 1) as number | string,
    // The differences of values near the largest float overflow.
    mean: Number.isFinite(mean) ? mean : numbers.reduce((sum, value) => sum + value / count, 0),
    ...(Number.isFinite(std) && { std }),
    ...(decimals !== undefined && { decimals }),
    ...(isDetailed(sorted, settings) && {
      percentiles: PERCENTILES.map((percent) => {
        const place = (count - 1) * percent / 100, rank = Math.floor(place);
        return quantileOf(numbers.slice(rank, rank + 2), place - rank);
      }),
      quantiles: quantilePoints(sorted, settings.minCount),
    }),
  };
}

function decimalsOf({ values, field }: Column): number | undefined {
  const single = typeOf(field).storage === "f32";
  for (let decimals = 0, parts = 1; decimals <= MOST_DECIMALS; decimals++, parts *= 10) {
    const kept = values.every((value) => {
      const rounded = Math.round(value * parts) / parts;
      return (single ? Math.fround(rounded) : rounded) === value;
    });
    if (kept) return decimals;
  }
  return undefined;
}

/** The places that the values of a decimal use, if that is fewer than its scale. */
function placesInUse(column: Column): number | undefined {
  const { values, field: { scale = 0 } } = column, most = Math.min(scale - 1, MOST_DECIMALS);
  let places = 0, unit = powerOfTen(scale);
  for (let row = 0; row < values.length && places <= most; row++) {
    for (const value = exactAt(column, row); value % unit !== 0n; unit /= 10n) places++;
  }
  return places <= most ? places : undefined;
}

/** `sorted` has no nulls, and at least one value. */
export function timeSummary(sorted: Column, settings: Settings): Summary<"date"> {
  const read = valueReader(sorted);
  return {
    start: read(0) as string,
    end: read(sorted.values.length - 1) as string,
    ...kindOf(sorted.field) === "date"
      ? { weekdays: weekdayCounts(sorted.values) }
      : { decimals: secondDecimals(sorted) },
    ...(isDetailed(sorted, settings) && { quantiles: quantilePoints(sorted, settings.minCount) }),
  };
}

/** 0 for Sunday. */
export function weekdayFromSunday(day: number): number {
  return (weekdayOf(day) + 1) % 7;
}

function weekdayCounts(days: Float64Array): number[] {
  const counts = new Array<number>(7).fill(0);
  for (let row = 0; row < days.length; row++) counts[weekdayFromSunday(days[row])]++;
  return counts;
}

function secondDecimals(column: Column): number {
  const { values } = column, tail = tailOf(column, 0);
  let decimals = 0;
  for (let row = 0, unit = MICROS_PER_SECOND; row < values.length; row++) {
    for (; microsInto(unit, values[row], tail[row]) !== 0; unit /= 10) decimals++;
  }
  return decimals;
}
