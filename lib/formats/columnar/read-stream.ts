import { MAX_DESCRIPTION_BYTES, MAX_FIELDS } from "../../codec/layout.ts";
import { type Batch, batchOf, type BatchStream, DEFAULT_BATCH_ROWS } from "../../column/batch.ts";
import { columnOf, type Limbs } from "../../column/column.ts";
import { trimTails } from "../../column/exact.ts";
import type { Field } from "../../column/field.ts";
import { counted, grouped, quote } from "../../errors/wording.ts";
import { uniqueNames } from "../delimited/column-names.ts";
import type { ValueType } from "./conversion.ts";
import { Place, type Source } from "./source.ts";

/** Keeps the buffers of a very wide table small. */
const MOST_CELLS_AT_ONCE = 2 ** 21;

/** Gives rows `start` up to `start + count` of one part. It is asked for them in order. */
export type ReadRows = (start: number, count: number) => Limbs;

/** A column of a file whose parts (row groups or record batches) are of type `Part`. */
export interface ColumnReader<Part> {
  readonly type: ValueType;
  open(part: Part): ReadRows;
}

/** A column as the file's schema has it, with its structs flattened. */
export interface ColumnPlan<Part> {
  readonly path: readonly string[];
  readonly description: string | undefined;
  start(place: Place): ColumnReader<Part>;
}

export function rowsAtOnce(columns: number, most: number): number {
  return Math.min(most, Math.ceil(MOST_CELLS_AT_ONCE / columns));
}

export function streamOfParts<Part extends { readonly rows: number }>(
  source: Source,
  plans: readonly ColumnPlan<Part>[],
  parts: Iterable<Part>,
): BatchStream {
  if (plans.length === 0) throw source.damage("it has no columns");
  if (plans.length > MAX_FIELDS) {
    throw source.error(
      "SERVICE_RESOURCE",
      `has ${counted(plans.length, "column")}; the most is ${grouped(MAX_FIELDS)}`,
      "Save the file again with fewer columns.",
    );
  }
  const names = uniqueNames(plans.map(nameOf));
  const readers = plans.map((plan, i) =>
    source.guard(`column ${quote(names[i])}`, () => plan.start(new Place(source, names[i])))
  );
  const fields = readers.map(({ type }, i) => fieldOf(names[i], type, plans[i].description));
  return { fields, batches: batchesOf(source, fields, readers, parts) };
}

function nameOf({ path }: { path: readonly string[] }): string {
  return path.length === 1 ? path[0] : path.map((part) => part || "column").join(".");
}

function fieldOf(name: string, type: ValueType, description = ""): Field {
  const length = new TextEncoder().encode(description).length;
  return {
    name,
    ...type,
    ...(type.type === "json" && { type: "nullable_categorical_u32" }),
    ...(length > 0 && length <= MAX_DESCRIPTION_BYTES && { description }),
  };
}

function* batchesOf<Part extends { readonly rows: number }>(
  source: Source,
  fields: readonly Field[],
  readers: readonly ColumnReader<Part>[],
  parts: Iterable<Part>,
): Generator<Batch> {
  const batchRows = rowsAtOnce(fields.length, DEFAULT_BATCH_ROWS);
  let firstRow = 0;
  const inColumn = <T>(index: number, work: () => T): T =>
    source.guard(
      () => `column ${quote(fields[index].name)}, at or after row ${grouped(firstRow + 1)}`,
      work,
    );
  for (const part of parts) {
    if (part.rows === 0) continue;
    source.spend(part.rows * fields.length);
    const reads = readers.map((reader, i) => inColumn(i, () => reader.open(part)));
    for (let start = 0; start < part.rows; start += batchRows) {
      const count = Math.min(batchRows, part.rows - start);
      const columns = reads.map((read, i) => {
        const { values, tails } = inColumn(i, () => read(start, count));
        return trimTails(columnOf(fields[i], values, tails));
      });
      yield batchOf(columns, count, firstRow);
      firstRow += count;
    }
  }
}
