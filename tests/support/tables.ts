/** Tables as plain values: bigint for integers of any kind, numbers for floats, strings for text. */

import * as fc from "fast-check";
import { columnOf } from "../../lib/column/column.ts";
import { exactAt, exactColumn } from "../../lib/column/exact.ts";
import { STORED_TYPES } from "../../lib/column/field-type.ts";
import { kindOf } from "../../lib/column/field.ts";
import { GrowingDictionary } from "../../lib/column/growing-dictionary.ts";
import { MemoryTable, streamOf } from "../../lib/column/table.ts";
import { writeTable } from "../../lib/codec/write-table.ts";
import { writeAtomically } from "../../lib/storage/file-access.ts";

/** `columns` are fields with a `cells` list each. Dates are days, decimals unscaled, true is 1. */
export function tableOf(columns) {
  return new MemoryTable(columns.map(columnFromCells), columns[0].cells.length);
}

function columnFromCells({ cells, ...field }) {
  const kind = kindOf(field);
  if (kind === "float") return columnOf(field, Float64Array.from(cells, (cell) => cell ?? NaN));
  if (kind !== "text") return exactColumn(field, cells.map((c) => c === null ? null : BigInt(c)));
  const labels = new GrowingDictionary();
  const ids = Float64Array.from(cells, (cell) => cell === null ? NaN : labels.internText(cell));
  return columnOf({ ...field, dictionary: labels.freeze() }, ids);
}

export function cellsOf(column) {
  const { field, values } = column;
  return Array.from(values, (value, row) => {
    if (Number.isNaN(value)) return null;
    if (field.dictionary) return field.dictionary.text(value);
    return kindOf(field) === "float" ? value : exactAt(column, row);
  });
}

/** The cells of every column of a batch stream, by name. */
export async function readCells({ fields, batches }) {
  const cells = new Map(fields.map(({ name }) => [name, []]));
  for await (const batch of batches) {
    for (const [name, list] of cells) {
      for (const cell of cellsOf(batch.column(name))) list.push(cell);
    }
  }
  return cells;
}

export function storeTable(fs, path, columns) {
  return writeAtomically(fs, path, (file) => writeTable(file, streamOf(tableOf(columns))));
}

export const anyText = fc.oneof(
  fc.string({ unit: "binary", maxLength: 6 }),
  fc.constantFrom("", "__proto__", "constructor", "\ufeffa", " a ", 'a,"b"\n', "=1+1", "007"),
);

function anyCell(type, precision) {
  if (type.kind === "text") return anyText;
  if (type.kind === "float") {
    return (type.storage === "f32" ? fc.float : fc.double)({ noNaN: true });
  }
  const largest = 10n ** BigInt(precision) - 1n;
  const [min, max] = type.kind === "decimal" ? [-largest, largest] : [type.min, type.max];
  const edges = [min, max, 0n, 2n ** 53n - 1n, 2n ** 53n + 1n, -(2n ** 53n) - 1n, 2n ** 52n];
  return fc.oneof(
    fc.bigInt(min, max),
    fc.constantFrom(...edges.filter((n) => n >= min && n <= max)),
  );
}

function anyColumn(name, rows) {
  const shape = fc.tuple(
    fc.constantFrom(...STORED_TYPES),
    fc.integer({ min: 1, max: 38 }),
    fc.nat(38),
    fc.boolean(),
  );
  return shape.chain(([type, precision, scale, utc]) => {
    const cell = anyCell(type, precision);
    const cells = fc.array(type.nullable ? fc.option(cell) : cell, {
      minLength: rows,
      maxLength: rows,
    });
    return cells.map((cells) => ({
      name,
      type: type.name,
      ...(type.kind === "decimal" && { precision, scale: scale % (precision + 1) }),
      ...(type.kind === "timestamp" && { utc }),
      cells,
    }));
  });
}

/** Columns of every stored type, over the whole range of each. */
export const anyColumns = fc
  .tuple(fc.uniqueArray(anyText, { minLength: 1, maxLength: 10 }), fc.nat(30))
  .chain(([names, rows]) => fc.tuple(...names.map((name) => anyColumn(name, rows))));
