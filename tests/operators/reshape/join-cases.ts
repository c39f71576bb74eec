/** Random joins. A cell is the text of its value, so that cells are equal whatever their types. */

import * as fc from "fast-check";
import { parseDecimal, rescale } from "../../../lib/column/decimal.ts";
import { JOIN_KINDS } from "../../../lib/request/reshape-shapes.ts";

const SMALL = ["0", "1", "2", "3", "200"], SIGNED = [...SMALL, "-1", "2000000000"];
const HUGE = ["9007199254740992", "9007199254740993"];
const DAYS = ["1969-12-31", "2024-01-04", "2400-02-29"];
const scaled = (scale) => (cell) => rescale(parseDecimal(cell), scale);
const millis = (cell) => Date.parse(cell.includes("T") ? `${cell}Z` : cell);

/** Types whose values can be equal. `store` gives a cell as `tableOf` takes it. */
const FAMILIES = [
  [
    { type: "nullable_u8", sql: "UTINYINT", pool: SMALL },
    { type: "nullable_u16", sql: "USMALLINT", pool: [...SMALL, "60000"] },
    { type: "nullable_i32", sql: "INTEGER", pool: SIGNED },
    { type: "nullable_i64", sql: "BIGINT", pool: [...SIGNED, ...HUGE] },
    { type: "nullable_u64", sql: "UBIGINT", pool: [...SMALL, ...HUGE, "18446744073709551614"] },
  ],
  [
    { type: "nullable_i32", sql: "INTEGER", pool: SIGNED },
    { type: "nullable_f32", sql: "FLOAT", pool: [...SMALL, "2.5"], store: Number },
    { type: "nullable_f64", sql: "DOUBLE", pool: [...SIGNED, "2.5", "0.1"], store: Number },
    ...[[1, ["2.5", "0.1"]], [3, ["2.5", "0.1", "1.001"]], [20, ["0.1"]]].map(([scale, more]) => ({
      type: "nullable_decimal128",
      sql: `DECIMAL(${scale + 10}, ${scale})`,
      field: { precision: scale + 10, scale },
      pool: [...SMALL, ...more],
      store: scaled(scale),
    })),
  ],
  [
    { type: "nullable_date", sql: "DATE", pool: DAYS, store: (cell) => millis(cell) / 864e5 },
    {
      type: "nullable_timestamp",
      sql: "TIMESTAMP",
      field: { utc: false },
      pool: [...DAYS, "2024-01-04T00:00:01"],
      store: (cell) => BigInt(millis(cell)) * 1000n,
    },
  ],
  [["a", "b", "", "__proto__"], ["a", "A", "é", "", "a label of more than sixteen bytes"]]
    .map((pool) => ({ type: "nullable_categorical_u8", sql: "VARCHAR", pool })),
];

/** Its keys are named `k0` and so on, and its row numbers `name`. */
function anyTable(name, families) {
  const types = fc.tuple(...families.map((family) => fc.constantFrom(...family)));
  return fc.tuple(types, fc.constantFrom(0, 1, 4, 9, 9, 25, 25)).chain(([types, length]) => {
    const row = fc.tuple(...types.map(({ pool }) => fc.option(fc.constantFrom(...pool))));
    return fc.array(row, { minLength: length, maxLength: length })
      .map((rows) => ({ name, types, rows }));
  });
}

/** A left table, and one or two joins. Without `as`, the keys of both sides share columns. */
export const anyJoins = fc.array(fc.constantFrom(...FAMILIES), { minLength: 1, maxLength: 2 })
  .chain((families) => {
    const join = (name) =>
      fc.record({
        table: anyTable(name, families),
        kind: fc.constantFrom(...JOIN_KINDS),
        apart: fc.boolean(),
      }).map(({ table, kind, apart }) => ({
        table,
        kind,
        as: apart || kind === "cross" ? `${name}_` : "",
        keys: kind === "cross" ? [] : families.map((_, index) => `k${index}`),
      }));
    return fc.record({
      left: anyTable("a", families),
      joins: fc.oneof(fc.tuple(join("b")), fc.tuple(join("b"), join("c"))),
    });
  });

export function columnsOf({ name, types, rows }) {
  const keys = types.map(({ type, field, store = (cell) => cell }, index) => ({
    name: `k${index}`,
    type,
    ...field,
    cells: rows.map((row) => row[index] === null ? null : store(row[index])),
  }));
  return [{ name, type: "u8", cells: rows.map((_, row) => row) }, ...keys];
}

export function specOf({ table, kind, as, keys }) {
  const on = keys.map((key) => ({ left_field: key, right_field: key }));
  return { right: `${table.name}.pulse`, kind, as, on };
}

/** A value of a result as a cell. */
export function cellOf(value) {
  return value === null
    ? null
    : String(value).replace(" 00:00:0", "T00:00:0").replace("T00:00:00", "")
      .replace(/(\.\d*?)0+$/, "$1").replace(/\.$/, "");
}
