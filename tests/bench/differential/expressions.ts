/**
 * Compares formulas and filters with DuckDB's on seeded random tables with nulls and ties.
 * Arguments: the number of rounds and the seed.
 */

import { DuckDBInstance } from "@duckdb/node-api";
import { formatDecimal } from "../../../lib/column/decimal.ts";
import { Pulse } from "../../../lib/pulse.ts";
import { DiskFileSystem } from "../../../lib/storage/disk-file-system.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { storeTable } from "../../support/tables.ts";
import { expressionMaker, LABELS } from "./expression-cases.ts";

const [rounds = 300, seed = 1] = Deno.args.map(Number);
const FORMULAS_PER_ROUND = 20, FILTERS_PER_ROUND = 5;

/** A 64-bit linear congruential generator, with Knuth's constants. */
let state = BigInt(seed);
function random() {
  state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
  return Number(state >> 11n) / 2 ** 53;
}

const between = (min, max) => min + Math.floor(random() * (max - min + 1));
const pick = (items) => items[between(0, items.length - 1)];
const near = (...centres) => pick(centres) + BigInt(between(-2, 2));

/** `sql` turns a cell into DuckDB's literal. */
const column = (name, type, cell, sql, more) => ({
  field: { name, type: `nullable_${type}`, ...more },
  cell,
  sql,
});
const typed = (type) => (cell) => `'${cell}'::${type}`;
const day = (cell) => `DATE '1970-01-01' + (${cell})`;
const decimal = (name, precision, scale, cell) =>
  column(
    name,
    "decimal128",
    cell,
    (digits) => typed(`DECIMAL(${precision}, ${scale})`)(formatDecimal(digits, scale)),
    { precision, scale },
  );

const COLUMNS = [
  column("k", "i32", () => between(-4, 4), typed("INTEGER")),
  column("n", "u16", () => between(0, 300), typed("INTEGER")),
  column("big", "i64", () => near(0n, 2n ** 53n, -(2n ** 53n), 2n ** 63n - 3n), typed("BIGINT")),
  column("huge", "u64", () => near(2n, 2n ** 53n, 2n ** 64n - 4n), typed("UBIGINT")),
  column("x", "f64", () => between(-8, 8) / 4, typed("DOUBLE")),
  column("y", "f64", () => between(-999, 999) / 10, typed("DOUBLE")),
  decimal("money", 18, 2, () => pick([BigInt(between(-8, 8) * 25), near(10n ** 3n)])),
  decimal("rate", 9, 4, () => BigInt(between(-6, 6) * pick([1, 2500, 1234567]))),
  column("flag", "bool", () => between(0, 1), typed("BOOLEAN")),
  column("s", "categorical_u8", () => pick(LABELS), typed("VARCHAR")),
  column("t", "categorical_u16", () => pick(LABELS.slice(0, 5)), typed("VARCHAR")),
  column("d", "date", () => between(-8, 8), day),
  column("e", "date", () => between(-800, 800), day),
  column(
    "moment",
    "timestamp",
    () => between(-3, 3) * 86_400e6 + pick([0, -500_000, 45_000e6, between(0, 86_400e6)]),
    (cell) => `make_timestamp(${cell})`,
    { utc: false },
  ),
];

/** DuckDB gives floats as numbers, which may differ in their last digits. All else is text. */
function agree(ours, theirs) {
  if (ours === null || theirs === null) return ours === theirs;
  if (typeof theirs === "number") return Math.abs(ours - theirs) <= 1e-14 * Math.abs(theirs);
  const spelt = String(theirs).replace(/^(\d{4}-\d\d-\d\d) /, "$1T");
  return String(ours) === spelt;
}

const duckdb = await (await DuckDBInstance.create(":memory:")).connect();
const columnsOf = async (query) => (await duckdb.runAndReadAll(query)).getColumnsJson();
const make = expressionMaker(random);
using folder = temporaryFolder();
let compared = 0, failures = 0;

async function storeBoth(rowCount) {
  const ids = Array.from({ length: rowCount }, (_, id) => id);
  const cells = COLUMNS.map(({ cell }) => ids.map(() => random() < 0.12 ? null : cell()));
  await storeTable(new DiskFileSystem(folder.path), "t.pulse", [
    { name: "id", type: "u32", cells: ids },
    ...COLUMNS.map(({ field }, i) => ({ ...field, cells: cells[i] })),
  ]);
  const literal = ({ sql, cell }, value) =>
    value === null ? `CASE WHEN false THEN ${sql(cell())} END` : sql(value);
  const tuples = ids.map((id) => `(${id}, ${COLUMNS.map((c, i) => literal(c, cells[i][id]))})`);
  const names = COLUMNS.map(({ field }) => field.name);
  await duckdb.run(`CREATE OR REPLACE TABLE rows AS FROM (VALUES ${tuples}) given(id, ${names})`);
}

function compare(round, expression, ours, theirs) {
  const row = theirs.findIndex((value, at) => !agree(ours[at], value));
  compared += theirs.length;
  if (row < 0 && ours.length === theirs.length) return;
  failures++;
  console.error(`round ${round}, row ${row}: Pulse ${ours[row]}, DuckDB ${theirs[row]}`);
  console.error(`  ${expression.pulse}`);
}

for (let round = 0; round < rounds; round++) {
  await storeBoth(pick([1, 9, 60, 200]));
  const options = { workers: pick([1, 1, 3]), batchRows: pick([7, 4096]) };
  const pulse = new Pulse({ dataDir: folder.path, ...options });
  const rowsOf = async (request) =>
    (await pulse.process({ cohort: { filename: "t.pulse" }, ...request })).data;

  const formulas = Array.from(
    { length: FORMULAS_PER_ROUND },
    (_, i) => make(i === 0 ? "inexact" : "any", between(1, 4)),
  );
  const data = await rowsOf({
    attributes: formulas.map(({ pulse }, i) => (
      { type: "ATTR_FORMULA", expression: pulse, label: `f${i}` }
    )),
  });
  const expected = await columnsOf(
    `SELECT ${formulas.map(({ sql }) => sql)} FROM rows ORDER BY id`,
  );
  formulas.forEach((f, i) => compare(round, f, data.map((row) => row[`f${i}`]), expected[i]));

  for (let i = 0; i < FILTERS_PER_ROUND; i++) {
    const filter = make("boolean", between(1, 4));
    const filterers = [{ type: "FILTER_EXPRESSION", expression: filter.pulse }];
    const ours = (await rowsOf({ filterers, select: ["id"] })).map(({ id }) => id);
    const [theirs = []] = await columnsOf(`SELECT id FROM rows WHERE ${filter.sql} ORDER BY id`);
    compare(round, filter, ours, theirs);
  }
}

const count = rounds * (FORMULAS_PER_ROUND + FILTERS_PER_ROUND);
console.log(`${count} expressions, ${compared} values, ${failures} expressions differ`);
Deno.exitCode = failures > 0 ? 1 : 0;
