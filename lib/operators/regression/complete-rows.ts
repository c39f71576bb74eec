import type { Batch } from "../../column/batch.ts";
import { floatScratch, rowScratch } from "../../column/buffers.ts";
import type { Column } from "../../column/column.ts";
import { type Field, kindOf } from "../../column/field.ts";
import { numberReader } from "../../column/numbers.ts";
import { quote } from "../../errors/wording.ts";
import type { Variables } from "./variables.ts";

/** Sums of the squares of larger values, or of their ratios to small ones, could overflow. */
const LARGEST_VALUE = 1e100;
const MICROSECONDS_PER_SECOND = 1e6;

export interface CompleteRows {
  /** By field: numbers, or the ids of labels. Dates are days and timestamps seconds since 1970. */
  readonly values: readonly Float64Array[];
  /** The rows with no null in any of them. */
  readonly rows: Int32Array;
}

/** Reads a model's fields from one batch after another, into reused buffers. */
export function completeRowReader({ fields, scope }: Variables): (batch: Batch) => CompleteRows {
  const readers = fields.map(readerOf), scratch = rowScratch();
  return (batch) => {
    const values = fields.map(({ name }, index) => readers[index](batch.column(name)));
    let rows = scratch.take(batch.length);
    for (let row = 0; row < rows.length; row++) rows[row] = row;
    const suspects = values.filter((column) => !allInRange(column));
    for (const column of suspects) rows = withoutNulls(rows, column);
    for (const column of suspects) {
      const value = firstOutOfRange(column, rows);
      if (value === undefined) continue;
      const { name } = fields[values.indexOf(column)];
      throw scope.error(
        `field ${quote(name)} has the value ${value}, and a model takes none beyond ±1e100`,
        "PROCESSING_REGRESSION_INVALID_VALUE",
        { field: name, value: String(value) },
      );
    }
    return { values, rows };
  };
}

function readerOf(field: Field): (column: Column) => Float64Array {
  if (kindOf(field) !== "timestamp") return numberReader();
  const scratch = floatScratch();
  return ({ values }) => {
    const seconds = scratch.take(values.length);
    for (let row = 0; row < values.length; row++) {
      seconds[row] = values[row] / MICROSECONDS_PER_SECOND;
    }
    return seconds;
  };
}

function allInRange(values: Float64Array): boolean {
  for (let row = 0; row < values.length; row++) {
    if (!(Math.abs(values[row]) <= LARGEST_VALUE)) return false;
  }
  return true;
}

function withoutNulls(rows: Int32Array, values: Float64Array): Int32Array {
  let kept = 0;
  for (let i = 0; i < rows.length; i++) if (!Number.isNaN(values[rows[i]])) rows[kept++] = rows[i];
  return rows.subarray(0, kept);
}

function firstOutOfRange(values: Float64Array, rows: Int32Array): number | undefined {
  for (let i = 0; i < rows.length; i++) {
    if (Math.abs(values[rows[i]]) > LARGEST_VALUE) return values[rows[i]];
  }
}
