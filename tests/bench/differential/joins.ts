/**
 * Compares joins with DuckDB's on seeded random tables with null keys, repeated keys, keys of
 * different types and text with different dictionaries. Arguments: the number of rounds and the seed.
 */

import { isDeepStrictEqual } from "node:util";
import * as fc from "fast-check";
import { MemoryFileSystem, Pulse } from "../../../lib/mod.ts";
import { anyJoins, cellOf, columnsOf, specOf } from "../../operators/reshape/join-cases.ts";
import { storeTable } from "../../support/tables.ts";
import { duckdb, literal } from "../peers.ts";

const [rounds = 1000, seed = 1] = Deno.args.map(Number);

function tableSql({ name, types, rows }, prefix = "") {
  const names = [name, ...types.map((_, index) => `k${index}`)].map((each) => prefix + each);
  const cast = (cell, index) => `${cell === null ? "NULL" : literal(cell)}::${types[index].sql}`;
  const tuples = (rows.length ? rows : [types.map(() => null)])
    .map((row, number) => `(${number}, ${row.map(cast)})`);
  return `(FROM (VALUES ${tuples}) t(${names}) LIMIT ${rows.length})`;
}

function joinSql(left, { table, kind, as, keys }) {
  const sides = `${left} l ${kind === "outer" ? "FULL" : kind} JOIN ${tableSql(table, as)} r`;
  const equal = keys.map((key) => `l.${key} = r.${as}${key}`).join(" AND ");
  if (kind === "cross") return `(FROM ${sides})`;
  if (as || kind === "semi" || kind === "anti") {
    return `(FROM ${sides} ON ${equal})`;
  }
  const merged = keys.map((key) =>
    `${
      kind === "right" || kind === "outer" ? `coalesce(l.${key}, r.${key})` : `l.${key}`
    } AS ${key}`
  );
  return `(SELECT l.* REPLACE (${merged}), r.${table.name} FROM ${sides} ON ${equal})`;
}

/** Where a FLOAT and a decimal share a column, DuckDB keeps a FLOAT, and Pulse a double. */
const asWritten = (value) => cellOf([0.1, 1.001].find((n) => Math.fround(n) === value) ?? value);
const inAnyOrder = (rows) => rows.map((row) => JSON.stringify(row.map(asWritten))).sort();

using database = await duckdb();
let compared = 0, failures = 0, round = 0;

for (
  const { left, joins } of await fc.sample(anyJoins, {
    seed,
    numRuns: rounds,
    unbiased: true,
  })
) {
  const fs = new MemoryFileSystem();
  for (const table of [left, ...joins.map(({ table }) => table)]) {
    await storeTable(fs, `${table.name}.pulse`, columnsOf(table));
  }
  const split = {
    workers: round % 2 ? 3 : 1,
    batchRows: [1, 7, 4096][round++ % 3],
  };
  const { data } = await new Pulse({ fs, ...split })
    .process({
      cohort: { filename: "a.pulse" },
      joins: joins.map(specOf),
      sort: [{ field: "a" }],
    });
  const query = `FROM ${joins.reduce(joinSql, tableSql(left))}`;
  const ours = inAnyOrder(data.map(Object.values));
  const theirs = inAnyOrder((await database.run(query)).getRowsJson());
  compared += theirs.length;
  if (isDeepStrictEqual(ours, theirs)) continue;
  failures++;
  const at = Math.max(0, ours.findIndex((row, index) => row !== theirs[index]));
  console.error(
    `round ${round}: Pulse ${ours[at]} of ${ours.length} rows, DuckDB ${
      theirs[at]
    } of ${theirs.length}`,
  );
  console.error(`  ${query}`);
}

console.log(
  `${rounds} requests, ${compared} rows, ${failures} requests differ`,
);
Deno.exitCode = failures > 0 ? 1 : 0;
