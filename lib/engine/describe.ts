import { type Field, type FieldInfo, infoOf, kindOf } from "../column/field.ts";
import type { Value } from "../column/json-value.ts";
import { Collector } from "../compute/collect.ts";
import type { FacetRequest } from "../request/facet.ts";
import type { CallContext } from "../threads/call-context.ts";
import { summariseDiscrete } from "./facet/discrete.ts";
import { summariseNumeric } from "./facet/numeric.ts";
import type { Subject } from "./facet/subject.ts";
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

const BINS = 10, TOP_VALUES = 10;
/** 128 MB of values. */
const MOST_HELD_CELLS = 16_000_000;

export function describe(filename: string, context: CallContext): Promise<Description> {
  return withSource({ filename }, context, async (source) => {
    const { fields, rowCount } = source.table, columns: ColumnDescription[] = [];
    const pace = context.runner.pace("describe", fields.length);
    // Progress is by the column, and not by each of the passes over one.
    const runner = context.runner.within(new AbortController().signal),
      inner = { ...context, runner };
    // A pass over a file reads whole records, so a wide one is read once for many columns.
    const together = Math.max(1, Math.floor(MOST_HELD_CELLS / Math.max(rowCount, 1)));
    for (let first = 0; first < fields.length; first += together) {
      const some = fields.slice(first, first + together);
      const held = some.length > 1 ? await hold(source, some, inner) : source;
      for (const field of some) {
        await pace.checkpoint();
        const base = { cohort: { filename } }, request = { ...base, fields: [field.name] };
        columns.push(await describeColumn({ field, base, request, source: held, context: inner }));
        pace.advance(1);
      }
    }
    return { row_count: rowCount, columns };
  });
}

async function hold(
  { table, name }: Source,
  fields: Field[],
  context: CallContext,
): Promise<Source> {
  const rows = new Collector(fields, table.rowCount), pace = context.runner.pace("scan", 0);
  for (const batch of table.scan(0, table.rowCount, context.batchRows)) {
    rows.update(batch);
    await pace.checkpoint();
  }
  return new Source(rows.finish(), name);
}

function asking(subject: Subject, more: Partial<FacetRequest>): Subject {
  return { ...subject, request: { ...subject.request, ...more } };
}

async function describeColumn(subject: Subject): Promise<ColumnDescription> {
  const discrete = ["text", "boolean"].includes(kindOf(subject.field));
  return { ...infoOf(subject.field), ...await (discrete ? topValues : spread)(subject) };
}

async function topValues(subject: Subject): Promise<Omit<ColumnDescription, keyof FieldInfo>> {
  // That the list is cut is what was asked for, and no cause for a warning.
  const quiet = { ...subject, context: { ...subject.context, warn: () => {} } };
  const found = await summariseDiscrete(asking(quiet, { discrete_top_k: TOP_VALUES }));
  const { distinct_count, values } = found.discrete!;
  return { null_count: found.null_count, discrete: { distinct_count, top_values: values } };
}

async function spread(subject: Subject): Promise<Omit<ColumnDescription, keyof FieldInfo>> {
  const whole = kindOf(subject.field) === "integer", numeric_percentiles = [0.25, 0.5, 0.75];
  const bins = { include_histogram: true, histogram_bins: BINS };
  const { null_count, numeric } = await summariseNumeric(
    asking(subject, { numeric_percentiles, ...!whole && bins }),
  );
  const { min, max, mean, stddev, percentiles } = numeric!, { p25, p50, p75 } = percentiles!;
  const { histogram = null } = whole
    ? (await summariseNumeric(asking(subject, { ...bins, ...wholeBins(min, max) }))).numeric!
    : numeric!;
  return { null_count, numeric: { min, p25, median: p50, p75, max, mean, stddev, histogram } };
}

/** Bins of a fractional width hold unequal runs of integers, and make an even spread look jagged. */
function wholeBins(min: Value, max: Value): Partial<FacetRequest> {
  if (typeof min !== "number" || typeof max !== "number") return {};
  const span = max - min + 1, width = Math.ceil(span / BINS), count = Math.ceil(span / width);
  return { histogram_bins: count, histogram_range: [min, min + width * count] };
}
