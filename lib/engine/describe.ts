import { type Column, columnOf } from "../column/column.ts";
import { type FieldInfo, floatField, infoOf, kindOf } from "../column/field.ts";
import { type Value, valueReader } from "../column/json-value.ts";
import { numbersOf } from "../column/numbers.ts";
import { MemoryTable } from "../column/table.ts";
import { Collector } from "../compute/collect.ts";
import { quantileOf } from "../compute/quantile.ts";
import { isTemporal } from "../operators/aggregate/define.ts";
import type { FacetRequest } from "../request/facet.ts";
import type { CallContext } from "../threads/call-context.ts";
import { summariseDiscrete } from "./facet/discrete.ts";
import { summariseNumeric } from "./facet/numeric.ts";
import { type Subject, tableAnswer } from "./facet/subject.ts";
import { Source, withSource } from "./source.ts";

/** A summary of every column of a table. */
export interface Description {
  readonly row_count: number;
  /** Numbers, dates and timestamps have `numeric`; text and booleans have `discrete`. */
  readonly columns: readonly (FieldInfo & {
    readonly null_count: number;
    readonly numeric?: {
      readonly min: Value;
      /** The quartiles, as `AGG_PERCENTILE` gives them. */
      readonly p25: Value;
      readonly median: Value;
      readonly p75: Value;
      readonly max: Value;
      readonly mean: Value;
      /** Of a sample. It is null for dates and timestamps. */
      readonly stddev: Value;
      /**
       * Up to ten bins of one width, which for integers is whole. Each holds its lower bound, and
       * the last its upper one too. It is null if there are no values, or an infinite one.
       */
      readonly histogram:
        | { readonly min: Value; readonly max: Value; readonly bins: number[] }
        | null;
    };
    readonly discrete?: {
      readonly distinct_count: number;
      /** The ten most common, the most common first. */
      readonly top_values: readonly { readonly value: Value; readonly count: number }[];
    };
  })[];
}

type ColumnDescription = Description["columns"][number];
type Findings = Omit<ColumnDescription, keyof FieldInfo>;

const QUARTILES = [0.25, 0.5, 0.75];
const BINS = 10, TOP_VALUES = 10;
/** The edges of bins have 15 digits. */
const LARGEST_WHOLE_EDGE = 1e15;
/** 128 MB of values. */
const MOST_HELD_CELLS = 16_000_000;

export function describe(filename: string, context: CallContext): Promise<Description> {
  return withSource({ filename }, context, async ({ table, name }) => {
    const { fields, rowCount } = table, columns: ColumnDescription[] = [];
    const pace = context.runner.pace("describe", fields.length);
    // Progress is by the column, and not by each of the passes over one.
    const inner = { ...context, runner: context.runner.within(new AbortController().signal) };
    // A pass over a file reads whole records, so a wide one is read once for many columns.
    const together = Math.max(1, Math.floor(MOST_HELD_CELLS / Math.max(rowCount, 1)));
    for (let first = 0; first < fields.length; first += together) {
      const rows = new Collector(fields.slice(first, first + together), rowCount);
      for (const batch of table.scan(0, rowCount, context.batchRows)) {
        rows.update(batch);
        await pace.checkpoint();
      }
      const held = rows.finish(), source = new Source(held, name), base = { cohort: { filename } };
      for (const column of held.columns) {
        const { field } = column, request = { ...base, fields: [field.name] };
        const subject = { field, base, request, source, context: inner };
        const discrete = ["text", "boolean"].includes(kindOf(field));
        columns.push({
          ...infoOf(field),
          ...await (discrete ? topValues(subject) : spread(subject, column)),
        });
        pace.advance(1);
        await pace.checkpoint();
      }
    }
    return { row_count: rowCount, columns };
  });
}

function asking(subject: Subject, more: Partial<FacetRequest>): Subject {
  return { ...subject, request: { ...subject.request, ...more } };
}

async function topValues(subject: Subject): Promise<Findings> {
  // That the list is cut is what was asked for, and no cause for a warning.
  const quiet = { ...subject, context: { ...subject.context, warn: () => {} } };
  const found = await summariseDiscrete(asking(quiet, { discrete_top_k: TOP_VALUES }));
  const { distinct_count, values } = found.discrete!;
  return { null_count: found.null_count, discrete: { distinct_count, top_values: values } };
}

async function spread(subject: Subject, column: Column): Promise<Findings> {
  if (kindOf(column.field) === "decimal") return await decimalSpread(subject, column);
  const { field } = column, values = presentValues(column);
  const bins = kindOf(field) === "integer" ? wholeBins(values) : {};
  // Asked of the engine, each quartile holds a copy of the column. Only timestamps need that.
  const exact = kindOf(field) === "timestamp" ? { numeric_percentiles: QUARTILES } : {};
  const { null_count, numeric } = await summariseNumeric(
    asking(subject, { include_histogram: true, histogram_bins: BINS, ...bins, ...exact }),
  );
  const quartiles = Float64Array.from(QUARTILES, (share) => quantileOf(values, share));
  const read = valueReader(
    isTemporal(field)
      ? columnOf(field, quartiles.map(Math.floor))
      : columnOf(floatField(field.name), quartiles),
  );
  const { min, max, mean, stddev, histogram = null } = numeric!;
  const [p25, median, p75] = numeric!.percentiles
    ? Object.values(numeric!.percentiles)
    : [0, 1, 2].map(read);
  return { null_count, numeric: { min, p25, median, p75, max, mean, stddev, histogram } };
}

/** The ends are exact. The rest is of floats, whose sum cannot outgrow 38 digits. */
async function decimalSpread(subject: Subject, column: Column): Promise<Findings> {
  const { name } = column.field, floats = columnOf(floatField(name), numbersOf(column));
  const source = new Source(new MemoryTable([floats], floats.values.length), subject.source.name);
  const { null_count, numeric } = await spread({ ...subject, field: floats.field, source }, floats);
  const aggregations = ["AGG_MIN", "AGG_MAX"].map((type) => ({ type, field: name }));
  const ends = await tableAnswer(subject, { aggregations });
  const [min, max] = ends.columns.map((end) => valueReader(end)(0));
  return { null_count, numeric: { ...numeric!, min, max } };
}

function presentValues({ values: all }: Column): Float64Array {
  const present = new Float64Array(all.length);
  let count = 0;
  for (let row = 0; row < all.length; row++) {
    if (!Number.isNaN(all[row])) present[count++] = all[row];
  }
  return present.subarray(0, count);
}

/** Bins of a fractional width hold unequal runs of integers, and make an even spread look jagged. */
function wholeBins(values: Float64Array): Partial<FacetRequest> {
  let min = Infinity, max = -Infinity;
  for (let row = 0; row < values.length; row++) {
    if (values[row] < min) min = values[row];
    if (values[row] > max) max = values[row];
  }
  const span = max - min + 1, width = Math.ceil(span / BINS), count = Math.ceil(span / width);
  const end = min + width * count;
  if (![min, end].every((edge) => Math.abs(edge) < LARGEST_WHOLE_EDGE)) return {};
  return { histogram_bins: count, histogram_range: [min, end] };
}
