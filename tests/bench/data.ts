/** The benchmark's tables. They are made once, from hashes of the row number, in `.bench/`. */

import { existsSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { duckdb, literal, pulse } from "./peers.ts";

export const FOLDER = fileURLToPath(new URL("../../.bench", import.meta.url));

const upTo = (salt, count) => `(hash(i, '${salt}') % ${count} + 1)::integer`;
const uniform = (salt) => `((hash(i, '${salt}') % 100000000)::double / 1000000)`;
const orNull = (salt, value) => `if(${upTo(`${salt} gap`, 10)} = 1, null, ${value})`;
const numbered = (count, column) => Array.from({ length: count }, (_, i) => column(i + 1));
const signal = numbered(10, (n) => `${uniform(`x${n}`)} * ${n % 3 - 0.9}`).join(
  " + ",
);

const COLUMNS = {
  /** The group-by table of the H2O db-benchmark. */
  h2o: (rows) => [
    `printf('id%03d', ${upTo("id1", 100)}) as id1`,
    `printf('id%03d', ${upTo("id2", 100)}) as id2`,
    `printf('id%010d', ${upTo("id3", Math.ceil(rows / 100))}) as id3`,
    `${upTo("id4", 100)} as id4`,
    `${upTo("id5", 100)} as id5`,
    `${upTo("id6", Math.ceil(rows / 100))} as id6`,
    `${upTo("v1", 5)} as v1`,
    `${upTo("v2", 15)} as v2`,
    `${uniform("v3")} as v3`,
  ],
  /** As people's files are: gaps, dates, and text with commas and quotes in it. */
  messy: (rows) => [
    `${orNull("city", `'City ' || ${upTo("city", 100)} || ', "Old" Town'`)} as city`,
    `${
      orNull(
        "note",
        `'order ' || ${upTo("note", Math.ceil(rows / 1000))} || ', sent'`,
      )
    } as note`,
    `${orNull("day", `date '2020-01-01' + ${upTo("day", 1500)}`)} as day`,
    `${orNull("units", upTo("units", 500))} as units`,
    `${orNull("price", uniform("price"))} as price`,
    `${orNull("paid", `${upTo("paid", 2)} = 1`)} as paid`,
  ],
  labels: () => [`'label ' || i as label`],
  wide: () => [
    `printf('id%03d', ${upTo("id", 100)}) as id`,
    ...numbered(
      99,
      (n) => `${n % 2 ? uniform(`c${n}`) : upTo(`c${n}`, 1000)} as c${n}`,
    ),
  ],
  model: () => [
    ...numbered(10, (n) => `${uniform(`x${n}`)} as x${n}`),
    `round(${signal} + 3 * ${uniform("noise")}, 6) as y`,
    `(${signal} > 8 * ${uniform("coin")} - 350)::integer as won`,
    `'g' || ${upTo("arm", 2)} as arm`,
    `'s' || ${upTo("site", 10)} as site`,
  ],
};

export function pathOf(table, rows, extension) {
  return `${FOLDER}/${table}-${rows}.${extension}`;
}

/** Makes the table as CSV, as Parquet, as a DuckDB database and as a `.pulse` file. */
export async function prepare(table, rows) {
  const at = (extension) => pathOf(table, rows, extension);
  if (existsSync(at("pulse"))) return;
  Deno.mkdirSync(FOLDER, { recursive: true });
  rmSync(at("duckdb"), { force: true });
  {
    using database = await duckdb(at("duckdb"));
    await database.run(
      `create table x as select ${COLUMNS[table](rows)} from range(${rows}) t(i)`,
    );
    for (const format of ["csv", "parquet"]) {
      await database.run(`copy x to ${literal(at(format))}`);
    }
  }
  await (await pulse()).import({ input: at("csv"), output: at("pulse") });
}
