/**
 * Compares whole requests with DuckDB on seeded tables that are large enough for the fused
 * group-by, key ranges and pruned windows, with one thread and with two.
 * Arguments: the number of tables, the seed, the requests for each table, and its rows.
 */

import { Pulse } from "../../../lib/mod.ts";
import { diceOf } from "../../support/dice.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { duckdb, literal } from "../peers.ts";
import { anyRequest, JOIN_KEYS } from "./request-cases.ts";
import { anyTable, COLUMNS } from "./request-tables.ts";

const [tables = 4, seed = 1, requests = 50, rows = 300_000] = Deno.args.map(
  Number,
);
const MOST_ROWS_AS_JSON = 20_000;

using folder = temporaryFolder();
using database = await duckdb();
const rowsOf = async (sql) => (await database.run(sql)).getRowsJson();
const pulseWith = (workers) => new Pulse({ dataDir: folder.path, workers });

async function store(name, sql) {
  const input = folder.at("source.parquet");
  await database.run(`CREATE OR REPLACE TABLE ${name} AS ${sql}`);
  await database.run(`COPY ${name} TO ${literal(input)}`);
  await pulseWith(1).import({ input, output: `${name}.pulse` });
}

async function withSamples(column) {
  const x = `"${column.name}"`;
  const found = await rowsOf(
    `SELECT ${x}::VARCHAR FROM t WHERE id % ${
      rows >> 3
    } = 9 AND ${x} NOTNULL GROUP BY ${x} ORDER BY ${x}`,
  );
  return { ...column, samples: found.flat() };
}

/** Runs the request, and gives a table function that reads its rows in DuckDB. */
async function answer(pulse, request, format) {
  const file = folder.at(`result.${format}`);
  const texts = `{${request.select.map((name) => `"${name}": 'VARCHAR'`)}}`;
  if (format === "json") {
    await Deno.writeTextFile(
      file,
      JSON.stringify((await pulse.process(request)).data),
    );
    return `read_json(${literal(file)}, format = 'array', columns = ${texts})`;
  }
  await pulse.process({ ...request, outputs: [{ format, filename: file }] });
  if (format === "csv") {
    const options = `header = true, auto_detect = false, allow_quoted_nulls = true`;
    return `read_csv(${literal(file)}, ${options}, columns = ${texts})`;
  }
  const output = folder.at("result.parquet");
  if (format === "pulse") await pulse.export({ input: file, output });
  return `read_parquet(${literal(output)})`;
}

/** Floats may differ in their last digits. All else must be equal. */
function agreement({ name, slack = 0 }, type) {
  const ours = `o."${name}"`, theirs = `e."${name}"`;
  if (type.startsWith("MAP")) {
    const entries = (map) => `list_sort(map_entries(${map}))`;
    return `${entries(`${ours}::JSON::${type}`)} IS NOT DISTINCT FROM ${entries(theirs)}`;
  }
  const same = `${ours}::${type} IS NOT DISTINCT FROM ${theirs}`;
  if (type !== "DOUBLE") return same;
  const margin = `${slack} + 1e-9 * greatest(1, abs(${theirs}))`;
  return `${same} OR isfinite(${theirs}) AND abs(${ours}::DOUBLE - ${theirs}) <= ${margin}`;
}

/** How the rows of `reader` differ from those of the table `expected`, if they do. */
async function difference(reader, columns, count) {
  await database.run(`CREATE OR REPLACE TABLE ours AS FROM ${reader}`);
  const [[found]] = await rowsOf("SELECT count(*)::INTEGER FROM ours");
  if (found !== count) return `Pulse has ${found} rows, DuckDB ${count}`;
  const types = new Map(
    await rowsOf("SELECT column_name, column_type FROM (DESCRIBE expected)"),
  );
  for (const column of columns) {
    const x = `"${column.name}"`;
    const [wrong] = await rowsOf(
      `SELECT e.id, o.${x}::VARCHAR, e.${x}::VARCHAR FROM ours o POSITIONAL JOIN expected e ` +
        `WHERE (${agreement(column, types.get(column.name))}) IS NOT TRUE LIMIT 1`,
    );
    if (wrong) {
      return `${x} of row ${wrong[0]}: Pulse ${wrong[1]}, DuckDB ${wrong[2]}`;
    }
  }
}

let compared = 0, failures = 0;
for (let tableSeed = seed; tableSeed < seed + tables; tableSeed++) {
  const dice = diceOf(tableSeed), table = anyTable(dice, rows), columns = [];
  await store("t", table.sql);
  for (const key of JOIN_KEYS) {
    const distinct = `QUALIFY row_number() OVER (PARTITION BY "${key}" ORDER BY id) = 1`;
    const kept = `SELECT id, "${key}", few, flag, tiny FROM t WHERE id % 3 > 0`;
    await store(`side_${key}`, `${kept} ${distinct} ORDER BY hash(id)`);
  }
  for (const column of COLUMNS) columns.push(await withSamples(column));
  for (let index = 0; index < requests; index++) {
    const { request, sql, columns: results } = anyRequest(dice, columns);
    await database.run(`CREATE OR REPLACE TABLE expected AS ${sql}`);
    const [[count]] = await rowsOf("SELECT count(*)::INTEGER FROM expected");
    for (const workers of [1, 2]) {
      const file = dice.pick(["parquet", "pulse", "csv"]);
      const format = count <= MOST_ROWS_AS_JSON && workers === 1 ? "json" : file;
      const problem = await answer(pulseWith(workers), request, format)
        .then((reader) => difference(reader, results, count)).catch(String);
      compared += count;
      if (!problem) continue;
      failures++;
      const text = JSON.stringify(request);
      const used = Object.entries(table.shapes).filter(([name]) => text.includes(`"${name}"`));
      console.error(
        `seed ${tableSeed}, request ${index}, ${workers} workers, ${format}: ${problem}`,
      );
      console.error(
        `  ${text}\n  ${used.map((shape) => shape.join(": ")).join("; ")}`,
      );
    }
  }
}

console.log(
  `${tables * requests} requests, ${compared} rows, ${failures} answers differ`,
);
Deno.exitCode = failures > 0 ? 1 : 0;
