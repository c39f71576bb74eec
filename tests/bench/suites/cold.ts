import { rmSync } from "node:fs";
import { bundle, MAIN } from "../../../scripts/bundle.ts";
import { ISOLATION, PERMISSIONS } from "../../../scripts/project.ts";
import { FOLDER, pathOf } from "../data.ts";
import { groupedQuestion } from "./groupby.ts";

const BUNDLE = `${FOLDER}/bundle`;
const { request, sql } = groupedQuestion(["id1"], ["sum v1"]);

async function runDeno(args) {
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args,
    stderr: "inherit",
  }).output();
  return new TextDecoder().decode(stdout);
}

function runBundle(file, ...args) {
  return runDeno(["run", "-q", ...ISOLATION, ...PERMISSIONS, `${BUNDLE}/${file}`, ...args]);
}

function setUp() {
  rmSync(BUNDLE, { recursive: true, force: true });
  bundle(BUNDLE);
  Deno.writeTextFileSync(`${BUNDLE}/empty.js`, "");
}

/** A program that loads a peer, runs `body`, and prints `rows`. */
function script(body) {
  const bench = `${FOLDER}/../tests/bench`;
  const code = `import { duckdb, polars } from ${
    JSON.stringify(import.meta.resolve("../peers.ts"))
  };
    ${body}; console.log(JSON.stringify(rows));`;
  return runDeno(["eval", "-q", "--config", `${bench}/deno.json`, code]).then(JSON.parse);
}

function pulseQuery(time, rows) {
  const path = `${FOLDER}/request.json`, cohort = { filename: pathOf("h2o", rows, "pulse") };
  Deno.writeTextFileSync(path, JSON.stringify({ cohort, ...request }));
  return time(() => runBundle(MAIN, "api", "process", "-r", path));
}

const trials = {
  Pulse: async (time, rows) => JSON.parse(await pulseQuery(time, rows)).data.map(Object.values),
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
  setUp,
  cases: [1e4, 1e7].map((rows) => ({
    label: "q1",
    table: "h2o",
    rows,
    keys: 1,
    trials,
  })),
};

const unchecked = (trial) => (time, rows) => trial(time, rows).then(() => []);

export const START_UP = {
  title: "A whole process against an empty Deno program",
  memory: false,
  setUp,
  cases: Object.entries({
    "--version": (time) => time(() => runBundle(MAIN, "--version")),
    "q1 on a small file": pulseQuery,
  }).map(([label, trial]) => ({
    label,
    table: "h2o",
    rows: 1e4,
    trials: {
      Pulse: unchecked(trial),
      Empty: unchecked((time) => time(() => runBundle("empty.js"))),
    },
  })),
};
