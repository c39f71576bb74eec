/**
 * Compares windows with DuckDB's on seeded random tables with nulls and ties, raw and grouped.
 * Arguments: the number of rounds and the seed.
 */

import { DuckDBInstance } from "@duckdb/node-api";
import * as fc from "fast-check";
import { Pulse } from "../../../lib/pulse.ts";
import { DiskFileSystem } from "../../../lib/storage/disk-file-system.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { storeTable } from "../../support/tables.ts";
import { anyWindow, orderSql, windowSql } from "./window-cases.ts";

const [rounds = 300, seed = 1] = Deno.args.map(Number);
const WINDOWS_PER_ROUND = 12;

const between = (min, max) => fc.integer({ min, max });

/** `sql` turns a cell into DuckDB's literal. */
const COLUMNS = [
  {
    name: "t",
    type: "nullable_categorical_u8",
    cell: fc.constantFrom("a", "B", "ab", "é", "😀"),
    sql: (cell) => `'${cell}'`,
    as: "VARCHAR",
  },
  { name: "k", type: "nullable_i32", cell: between(-2, 3), as: "INTEGER" },
  { name: "many", type: "nullable_u16", cell: between(0, 700), as: "INTEGER" },
  {
    name: "day",
    type: "nullable_date",
    cell: between(-20, 20),
    sql: (cell) => `DATE '1970-01-01' + (${cell})`,
    as: "DATE",
  },
  { name: "x", type: "nullable_f64", cell: between(-4000, 4000).map((n) => n / 64), as: "DOUBLE" },
  {
    name: "big",
    type: "nullable_i64",
    cell: fc.bigInt(1n - 2n ** 63n, 2n ** 63n - 1n),
    as: "HUGEINT",
  },
  {
    name: "money",
    type: "nullable_decimal128",
    precision: 12,
    scale: 2,
    cell: between(-99_999, 99_999),
    sql: (cell) => `${cell} * 0.01`,
    as: "DECIMAL(12, 2)",
  },
];

const anyRow = fc.tuple(...COLUMNS.map(({ cell }) => fc.option(cell, { freq: 6 })));

const anyRound = fc.record({
  rows: fc.constantFrom(1, 5, 40, 200, 900)
    .chain((length) => fc.array(anyRow, { minLength: length, maxLength: length })),
  grouped: fc.boolean(),
  windows: fc.array(anyWindow, { minLength: WINDOWS_PER_ROUND, maxLength: WINDOWS_PER_ROUND }),
  workers: fc.constantFrom(1, 3),
  batchRows: fc.constantFrom(7, 4096),
});

const GROUP_KEYS = ["t", "k", "day"];
const AGGREGATES = { many: "MAX", x: "SUM", big: "SUM", money: "SUM" };

const GROUPING = {
  groups: GROUP_KEYS.map((field) => ({ type: "GROUP_CATEGORY", field })),
  aggregations: Object.entries(AGGREGATES)
    .map(([field, name]) => ({ type: `AGG_${name}`, field, label: field })),
};

/** `id` is the order in which rows reach Pulse's windows, and so the order of ties. */
function sourceSql({ rows, grouped }) {
  const literal = (cell, { sql = String, as }) => `(${cell === null ? "NULL" : sql(cell)})::${as}`;
  const tuples = rows.map((row, id) =>
    `(${id}, ${row.map((cell, i) => literal(cell, COLUMNS[i]))})`
  );
  const raw = `FROM (VALUES ${tuples}) raw(id, ${COLUMNS.map(({ name }) => name)})`;
  if (!grouped) return raw;
  const aggregates = Object.entries(AGGREGATES).map(([field, name]) =>
    `${name}(${field}) AS ${field}`
  );
  const id = `row_number() OVER (ORDER BY ${
    orderSql(GROUP_KEYS.map((field) => ({ field })))
  }) AS id`;
  return `SELECT ${id}, ${GROUP_KEYS}, ${aggregates} ${raw} GROUP BY ${GROUP_KEYS}`;
}

/** DuckDB gives floats as numbers, which may differ in their last digits. All else must be equal. */
function agree(ours, theirs) {
  if (ours === null || theirs === null) return ours === theirs;
  if (typeof theirs !== "number") return String(ours) === theirs;
  return Math.abs(ours - theirs) <= 1e-9 * Math.max(1, Math.abs(theirs));
}

const duckdb = await (await DuckDBInstance.create(":memory:")).connect();
using folder = temporaryFolder();
let compared = 0, failures = 0;

const sample = await fc.sample(anyRound, { seed, numRuns: rounds, unbiased: true });
for (const [index, round] of sample.entries()) {
  const { rows, grouped, workers, batchRows } = round;
  const windows = round.windows.map((window, i) => ({ ...window, label: `w${i}` }));
  await storeTable(
    new DiskFileSystem(folder.path),
    "t.pulse",
    COLUMNS.map(({ name, type, precision, scale }, i) => (
      { name, type, precision, scale, cells: rows.map((row) => row[i]) }
    )),
  );
  const { data } = await new Pulse({ dataDir: folder.path, workers, batchRows })
    .process({ cohort: { filename: "t.pulse" }, ...(grouped && GROUPING), windows });
  const query = `SELECT ${windows.map(windowSql)} FROM (${sourceSql(round)}) ORDER BY id`;
  const expected = (await duckdb.runAndReadAll(query)).getColumnsJson();
  windows.forEach((window, i) => {
    const ours = data.map((row) => row[window.label]), theirs = expected[i];
    const row = theirs.findIndex((value, at) => !agree(ours[at], value));
    compared += theirs.length;
    if (row < 0 && ours.length === theirs.length) return;
    failures++;
    console.error(`round ${index}, row ${row}: Pulse ${ours[row]}, DuckDB ${theirs[row]}`);
    console.error(`  ${grouped ? "grouped" : "raw"} ${JSON.stringify(window)}`);
  });
}

console.log(
  `${rounds * WINDOWS_PER_ROUND} windows, ${compared} values, ${failures} windows differ`,
);
Deno.exitCode = failures > 0 ? 1 : 0;
