/** Pulse against itself: on more threads, on more rows, and beside the cost of reading its file. */

import { rmSync } from "node:fs";
import { FOLDER, pathOf } from "../data.ts";
import { pulse } from "../peers.ts";
import { pulseQuery } from "../trial.ts";
import { groupedQuestion } from "./groupby.ts";

const QUESTIONS = {
  q1: groupedQuestion(["id1"], ["sum v1"]).request,
  q2: groupedQuestion(["id1", "id2"], ["sum v1"]).request,
  q4: groupedQuestion(["id4"], ["mean v1", "mean v2", "mean v3"]).request,
};
const OUTPUT = `${FOLDER}/output.pulse`;

export const THREADS = {
  title: "Two threads against one",
  memory: false,
  cases: Object.entries(QUESTIONS).map(([label, request]) => ({
    label,
    table: "h2o",
    rows: 1e7,
    keys: request.groups.length,
    trials: {
      "2 threads": pulseQuery("h2o", request, undefined, { workers: 2 }),
      "1 thread": pulseQuery("h2o", request, undefined, { workers: 1 }),
    },
  })),
};

/** One thread reads the file into one buffer that fits the cache, and does nothing with it. */
function readThrough(path) {
  using file = Deno.openSync(path);
  const buffer = new Uint8Array(1 << 18);
  while (file.readSync(buffer) !== null);
}

async function justRead(time, rows) {
  await time(() => readThrough(pathOf("h2o", rows, "pulse")));
  return [];
}

export const READING = {
  title: "A grouped sum against just reading the file",
  memory: false,
  cases: [undefined, 1].map((workers) => ({
    label: workers ? "q1 on one thread" : "q1",
    table: "h2o",
    rows: 1e7,
    trials: { Pulse: pulseQuery("h2o", QUESTIONS.q1, () => [], { workers }), Reading: justRead },
  })),
};

function alone(label, table, rows, work) {
  async function trial(time, rows) {
    const engine = await pulse(), filename = pathOf(table, rows, "pulse");
    const csv = pathOf(table, rows, "csv");
    // A long trial runs only once, and must not be the one to fetch its file from the disk.
    if (rows > 1e7) readThrough(label.includes("CSV") ? csv : filename);
    await time(() => work(engine, { filename }, csv));
    rmSync(OUTPUT, { force: true });
    return [];
  }
  return { label, table, rows, trials: { Pulse: trial } };
}

const asking = (request) => (engine, cohort) => engine.process({ cohort, ...request });

export const LARGE = {
  title: "Ten times the rows",
  cases: Object.entries({
    q1: asking(QUESTIONS.q1),
    q4: asking(QUESTIONS.q4),
    "median of v3": asking({ aggregations: [{ type: "AGG_MEDIAN", field: "v3" }] }),
    "two columns sorted by v3, to a file": asking({
      sort: [{ field: "v3" }],
      select: ["id6", "v3"],
      outputs: [{ filename: OUTPUT }],
    }),
    "CSV import": (engine, _, input) => engine.import({ input, output: OUTPUT }),
  }).flatMap(([label, work]) => [1e7, 1e8].map((rows) => alone(label, "h2o", rows, work))),
};

export const HEADER = {
  title: "Calls that read no row",
  memory: false,
  cases: Object.entries({
    inspect: (engine, { filename }) => engine.inspect(filename),
    predict: (engine, cohort) => engine.predict({ cohort, aggregations: [{ type: "AGG_COUNT" }] }),
  }).flatMap(([label, work]) => [
    alone(label, "model", 1e4, work),
    alone(label, "model", 1e6, work),
    alone(`${label}, a label for each row`, "labels", 5e6, work),
  ]),
};
