import assert from "node:assert/strict";
import { valueReader } from "../../lib/column/json-value.ts";
import { Warnings } from "../../lib/errors/diagnostic.ts";
import { bindCondition, bindFormula } from "../../lib/operators/expression.ts";
import { Scope } from "../../lib/operators/scope.ts";
import { tableOf } from "../support/tables.ts";

const column = (type, more = {}) => (...cells) => ({ type, ...more, cells });
const orNull = (convert) => (cell) => cell === null ? null : convert(cell);

export const ints = column("nullable_i32");
export const longs = column("nullable_i64");
export const unsigned = column("u64");
export const floats = column("nullable_f64");
export const singles = (...cells) => column("nullable_f32")(...cells.map(orNull(Math.fround)));
export const bools = column("nullable_bool");
export const texts = column("nullable_categorical_u16");
/** The cells are unscaled. */
export const decimals = (precision, scale) => column("nullable_decimal128", { precision, scale });
export const dates = (...cells) =>
  column("nullable_date")(...cells.map(orNull((text) => Date.parse(text) / 86_400_000)));
export const times = (...cells) =>
  column("nullable_timestamp", { utc: false })(
    ...cells.map(orNull((text) => BigInt(Date.parse(`${text}Z`)) * 1000n)),
  );

export function tableFrom(columns) {
  return tableOf(Object.entries(columns).map(([name, column]) => ({ name, ...column })));
}

export function scopeOf({ fields }, warn = () => {}) {
  return new Scope(new Map(fields.map((field) => [field.name, field])), ["having"], warn);
}

const ONE_ROW = { one: ints(1) };

/** Runs a formula whole and in tiny batches, which must agree. */
export async function run(source, columns = ONE_ROW) {
  const table = tableFrom(columns), warnings = new Warnings();
  const formula = await bindFormula(source, "out", scopeOf(table, warnings.add));
  const [values, ...others] = [4096, 2, 1].map((batchRows) => {
    const kernel = formula.kernel(warnings.add);
    return Iterator.from(table.scan(0, table.rowCount, batchRows)).flatMap((batch) => {
      const read = valueReader(kernel(batch, 0));
      return Array.from({ length: batch.length }, (_, row) => read(row));
    }).toArray();
  });
  for (const other of others) assert.deepEqual(other, values, source);
  return { values, field: formula.fields[0], warnings: warnings.list() };
}

/** The numbers of the rows that a filter keeps. */
export async function filter(source, columns, batchRows = 3) {
  const table = tableFrom(columns), warnings = new Warnings(), rows = [];
  const condition = await bindCondition(source, scopeOf(table, warnings.add));
  const kernel = condition.kernel(warnings.add), kept = new Int32Array(batchRows);
  for (const batch of table.scan(0, table.rowCount, batchRows)) {
    for (const row of kept.subarray(0, kernel(batch, kept))) rows.push(batch.firstRow + row);
  }
  return { rows, reads: condition.reads, warnings: warnings.list() };
}

/** Each formula gives its values and no warning. A boolean one must filter to the same rows. */
export async function assertColumns(columns, expected) {
  for (const [source, values] of Object.entries(expected)) {
    const result = await run(source, columns);
    assert.deepEqual(result.values, values, `${source} gave ${JSON.stringify(result.values)}`);
    assert.deepEqual(result.warnings, [], source);
    if (result.field.type !== "nullable_bool") continue;
    const { rows } = await filter(source, columns);
    assert.deepEqual(rows, values.flatMap((value, row) => value ? [row] : []), source);
  }
}

/** The same for formulas of constants. */
export function assertValues(expected) {
  const entries = Object.entries(expected).map(([source, value]) => [source, [value]]);
  return assertColumns(ONE_ROW, Object.fromEntries(entries));
}

export async function assertWarns(source, columns, values, code) {
  const result = await run(source, columns);
  assert.deepEqual(result.values, values, source);
  assert.deepEqual(result.warnings.map((warning) => warning.code), [code], source);
  return result.warnings[0];
}
