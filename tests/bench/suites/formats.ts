import { existsSync, rmSync } from "node:fs";
import { FOLDER, pathOf } from "../data.ts";
import { duckdb, literal, polars, pulse } from "../peers.ts";

const TOTALS = "select count(*), sum(v1), sum(id6), sum(v3), count(distinct id3) from";

/** `sql` is how DuckDB's `copy` names the format, if it has it built in. */
const FORMATS = {
  csv: { extension: "csv", sql: "format csv" },
  tsv: { extension: "tsv", sql: "format csv, delimiter '\t'" },
  ndjson: { extension: "ndjson", sql: "format json" },
  jsonarray: { extension: "json", sql: "format json, array true" },
  parquet: { extension: "parquet", sql: "format parquet" },
  arrow: { extension: "arrow" },
  excel: { extension: "xlsx", rows: 1e6 },
  responses: { extension: "responses.json", rows: 1e6 },
};

function output(extension) {
  const path = `${FOLDER}/output.${extension}`;
  rmSync(path, { force: true });
  return { path, [Symbol.dispose]: () => rmSync(path, { force: true }) };
}

async function totalsByPulse(filename) {
  const aggregations = [
    { type: "AGG_COUNT" },
    ...["v1", "id6", "v3"].map((field) => ({ type: "AGG_SUM", field })),
    { type: "AGG_DISTINCT_COUNT", field: "id3" },
  ];
  const { data } = await (await pulse()).process({
    cohort: { filename },
    aggregations,
  });
  return data.map(Object.values);
}

async function totalsByDuckdb(path) {
  using database = await duckdb();
  return (await database.run(`${TOTALS} ${literal(path)}`)).getRowsJS();
}

/** CSV and Parquet come from DuckDB. The rest are exported once, by a process of their own. */
async function inputOf(format, rows) {
  const path = pathOf("h2o", rows, FORMATS[format].extension);
  if (existsSync(path)) return path;
  const command = [
    "export",
    format,
    "-i",
    pathOf("h2o", rows, "pulse"),
    "-o",
    path,
  ];
  const args = ["run", "-A", "-q", `${FOLDER}/../cli/main.ts`, ...command];
  await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).output();
  return path;
}

function importing(format, rows) {
  const trials = {
    async Pulse(time, rows) {
      using file = output("pulse");
      const engine = await pulse(), input = await inputOf(format, rows);
      await time(() => engine.import({ input, output: file.path, format }));
      return await totalsByPulse(file.path);
    },
    async DuckDB(time, rows) {
      using file = output("duckdb"), database = await duckdb(file.path);
      const input = literal(await inputOf(format, rows));
      await time(() => database.run(`create table x as from ${input}; checkpoint`));
      return (await database.run(`${TOTALS} x`)).getRowsJS();
    },
  };
  if (!FORMATS[format].sql) delete trials.DuckDB;
  return { label: `import ${format}`, table: "h2o", rows, trials };
}

function exporting(format, rows) {
  const { extension, sql } = FORMATS[format];
  const trials = {
    async Pulse(time, rows) {
      using file = output(extension);
      const engine = await pulse(), input = pathOf("h2o", rows, "pulse");
      await time(() => engine.export({ input, output: file.path, format }));
      return sql ? await totalsByDuckdb(file.path) : [];
    },
    async DuckDB(time, rows) {
      using file = output(extension);
      using database = await duckdb(pathOf("h2o", rows, "duckdb"), {
        access_mode: "READ_ONLY",
      });
      await time(() => database.run(`copy x to ${literal(file.path)} (${sql})`));
      return await totalsByDuckdb(file.path);
    },
  };
  if (!sql) delete trials.DuckDB;
  return { label: `export ${format}`, table: "h2o", rows, trials };
}

/** The count of rows, and the sums of `fields`, must agree. */
function importingCsv(label, table, fields) {
  const totals = `select count(*), ${fields.map((field) => `sum(${field})`)} from`;
  const trials = {
    Pulse: csvByPulse(table, fields),
    async DuckDB(time, rows) {
      using file = output("duckdb"), database = await duckdb(file.path);
      const input = literal(pathOf(table, rows, "csv"));
      await time(() => database.run(`create table x as from ${input}; checkpoint`));
      return (await database.run(`${totals} x`)).getRowsJS();
    },
    async Polars(time, rows) {
      using file = output("parquet");
      const pl = await polars(), input = pathOf(table, rows, "csv");
      await time(() =>
        pl.readCSV(input, { tryParseDates: table === "messy" }).writeParquet(
          file.path,
        )
      );
      using database = await duckdb();
      return (await database.run(`${totals} ${literal(file.path)}`))
        .getRowsJS();
    },
  };
  return { label, table, rows: 1e7, trials };
}

function csvByPulse(table, fields, options = {}) {
  return async (time, rows) => {
    using file = output("pulse");
    const engine = await pulse(options);
    await time(() => engine.import({ input: pathOf(table, rows, "csv"), output: file.path }));
    const sums = fields.map((field) => ({ type: "AGG_SUM", field }));
    const aggregations = [{ type: "AGG_COUNT" }, ...sums];
    const { data } = await engine.process({
      cohort: { filename: file.path },
      aggregations,
    });
    return data.map(Object.values);
  };
}

const H2O_SUMS = ["v1", "id6", "v3"];

export const IMPORT = {
  title: "CSV into the engine's own file, with types inferred",
  cases: [
    importingCsv("H2O table", "h2o", H2O_SUMS),
    importingCsv("nulls, quotes and dates", "messy", ["units", "price"]),
    ...[1, 2].map((workers) => ({
      label: `workers: ${workers}`,
      table: "h2o",
      rows: 1e7,
      trials: { Pulse: csvByPulse("h2o", H2O_SUMS, { workers }) },
    })),
  ],
};

export const TRANSFER = {
  title: "Import and export of each format",
  cases: Object.entries(FORMATS).flatMap(([format, { rows = 1e7 }]) =>
    [importing, exporting].flatMap((
      make,
    ) => [make(format, rows / 10), make(format, rows)])
  ),
};
