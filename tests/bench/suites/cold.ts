import { FOLDER, pathOf } from "../data.ts";
import { groupedQuestion } from "./groupby.ts";

const { request, sql } = groupedQuestion(["id1"], ["sum v1"]);

async function runDeno(args) {
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args,
    stderr: "inherit",
  }).output();
  return JSON.parse(new TextDecoder().decode(stdout));
}

/** A program that loads a peer, runs `body`, and prints `rows`. */
function script(body) {
  const bench = `${FOLDER}/../tests/bench`;
  const code = `import { duckdb, polars } from ${
    JSON.stringify(import.meta.resolve("../peers.ts"))
  };
    ${body}; console.log(JSON.stringify(rows));`;
  return runDeno(["eval", "-q", "--config", `${bench}/deno.json`, code]);
}

const trials = {
  async Pulse(time, rows) {
    const path = `${FOLDER}/request.json`,
      cohort = { filename: pathOf("h2o", rows, "pulse") };
    Deno.writeTextFileSync(path, JSON.stringify({ cohort, ...request }));
    const args = [
      "run",
      "-A",
      "-q",
      `${FOLDER}/../cli/main.ts`,
      "api",
      "process",
      "-r",
      path,
    ];
    return (await time(() => runDeno(args))).data.map(Object.values);
  },
  DuckDB: (time, rows) =>
    time(() =>
      script(`
        const path = ${JSON.stringify(pathOf("h2o", rows, "duckdb"))};
        const database = await duckdb(path, { access_mode: "READ_ONLY" });
        const rows = (await database.run(${JSON.stringify(sql)})).getRowsJson()`)
    ),
  Polars: (time, rows) =>
    time(() =>
      script(`
        const pl = await polars(), path = ${JSON.stringify(pathOf("h2o", rows, "parquet"))};
        const frame = pl.scanParquet(path).groupBy("id1").agg(pl.col("v1").sum());
        const rows = (await frame.collect()).rows()`)
    ),
};

export const COLD = {
  title: "A whole process, from start to printed answer",
  memory: false,
  cases: [1e4, 1e7].map((rows) => ({
    label: "q1",
    table: "h2o",
    rows,
    keys: 1,
    trials,
  })),
};
