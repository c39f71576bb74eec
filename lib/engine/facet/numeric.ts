import type { Column } from "../../column/column.ts";
import { type Value, valueReader } from "../../column/json-value.ts";
import { numberReader, numbersOf } from "../../column/numbers.ts";
import { diagnostic } from "../../errors/diagnostic.ts";
import { counted, quote } from "../../errors/wording.ts";
import { isTemporal } from "../../operators/aggregate/define.ts";
import type { AggregationSpec } from "../../request/aggregation-spec.ts";
import type { FacetField } from "../../request/facet.ts";
import { streamAnswer, type Subject, tableAnswer } from "./subject.ts";

type Histogram = NonNullable<FacetField["numeric"]>["histogram"];

const DEFAULT_BINS = 20;

/** A product or a sum of decimal numbers, without the error that binary fractions add. */
function tidy(number: number): number {
  return Number(number.toPrecision(15));
}

export async function summariseNumeric(
  subject: Subject,
): Promise<Pick<FacetField, "null_count" | "numeric">> {
  const { field, request } = subject;
  const points = [...new Set(request.numeric_percentiles?.map((share) => tidy(share * 100)))];
  const amounts: AggregationSpec[] = [
    { type: "AGG_STDDEV", label: "stddev", params: { ddof: 1 } },
    { type: "AGG_SUM", label: "sum" },
  ];
  const aggregations: AggregationSpec[] = [
    { type: "AGG_NULL_COUNT", label: "nulls" },
    { type: "AGG_COUNT", label: "count" },
    { type: "AGG_MIN", label: "min" },
    { type: "AGG_MAX", label: "max" },
    { type: "AGG_AVERAGE", label: "mean" },
    ...isTemporal(field) ? [] : amounts,
    ...points.map((p) => ({ type: "AGG_PERCENTILE", label: `p${p}`, params: { percentile: p } })),
  ].map((spec) => ({ ...spec, field: field.name }));
  const table = await tableAnswer(subject, { aggregations });
  const value = (label: string): Value =>
    table.column(label) ? valueReader(table.column(label))(0) : null;
  const histogram = request.include_histogram
    ? await histogramOf(subject, table.column("min"), table.column("max"))
    : undefined;
  return {
    null_count: value("nulls") as number,
    numeric: {
      count: value("count") as number,
      min: value("min"),
      max: value("max"),
      mean: value("mean"),
      stddev: value("stddev"),
      sum: value("sum"),
      ...points.length > 0 &&
        { percentiles: Object.fromEntries(points.map((p) => [`p${p}`, value(`p${p}`)])) },
      ...histogram && { histogram },
    },
  };
}

/** A date or a timestamp is always binned over its own range. */
async function histogramOf(subject: Subject, least: Column, most: Column): Promise<Histogram> {
  const { field, request } = subject, count = request.histogram_bins || DEFAULT_BINS;
  const given = isTemporal(field) ? undefined : request.histogram_range;
  const [min, max] = given ?? [numbersOf(least)[0], numbersOf(most)[0]];
  const leaveOut = (what: string): void => {
    const message = `the histogram of field ${quote(field.name)} leaves out ${what}`;
    subject.context.warn(diagnostic("PULSE_FACET_TRUNCATED", message, { field: field.name }));
  };
  if (Number.isNaN(min)) return undefined;
  if (!Number.isFinite(max - min)) return void leaveOut("all values, as their range is infinite");
  const width = (max - min) / count, round = field.type.endsWith("f32") ? Math.fround : Number;
  const edges = Float64Array.from({ length: count }, (_, bin) => round(tidy(min + bin * width)));
  const bins = new Float64Array(count), numbers = numberReader();
  const scale = { edges, low: round(min), high: round(max), min, width };
  let outside = 0;
  for await (const batch of (await streamAnswer(subject, { select: [field.name] })).batches) {
    outside += countInBins(numbers(batch.column(field.name)), scale, bins);
  }
  if (outside > 0) leaveOut(`${counted(outside, "value")} outside its range`);
  return {
    min: given?.[0] ?? valueReader(least)(0),
    max: given?.[1] ?? valueReader(most)(0),
    bins: [...bins],
  };
}

/** Returns how many values are outside the bins. */
function countInBins(
  values: Float64Array,
  { edges, low, high, min, width }:
    & { edges: Float64Array }
    & Record<"low" | "high" | "min" | "width", number>,
  bins: Float64Array,
): number {
  let outside = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value >= low && value <= high) {
      const near = Math.min(bins.length - 1, (value - min) / width + 0.5) | 0;
      bins[near > 0 ? near - (value < edges[near] ? 1 : 0) : 0]++;
    } else if (value === value) outside++;
  }
  return outside;
}
