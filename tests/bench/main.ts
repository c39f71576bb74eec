/** `deno task bench [SUITE...] [--scale 0.1] [--only pulse,duckdb] [--match TEXT]` prints one table for each suite. */

import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { prepare } from "./data.ts";
import { SUITES } from "./suites/mod.ts";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const { positionals, values: flags } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: {
    scale: { type: "string" },
    only: { type: "string" },
    match: { type: "string" },
  },
});

async function measure(...args) {
  const { success, stdout } = await new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      "-A",
      "-q",
      "--config",
      here("deno.json"),
      here("measure.ts"),
      ...args.map(String),
    ],
    stderr: "inherit",
  }).output();
  if (!success) throw new Error(`${args.join(" ")} failed`);
  return JSON.parse(new TextDecoder().decode(stdout));
}

function agree(left, right, tolerance = 1e-9) {
  return left.length === right.length &&
    left.every((value, i) => Math.abs(value - right[i]) <= tolerance * Math.abs(value));
}

function cell(result, withMemory) {
  if (result === undefined) return "";
  const maximumFractionDigits = result.milliseconds < 10 ? 1 : 0;
  const time = `${result.milliseconds.toLocaleString("en", { maximumFractionDigits })} ms`;
  return withMemory ? `${time}, ${Math.round(result.peakBytes / 1e6)} MB` : time;
}

async function runSuite(name) {
  const { title, cases, memory = true, setUp } = SUITES[name], ratios = [];
  setUp?.();
  const engines = [
    ...new Set(cases.flatMap(({ trials }) => Object.keys(trials))),
  ]
    .filter((engine) => !flags.only || flags.only.split(",").includes(engine.toLowerCase()));
  console.log(
    `\n### ${title}\n\n| case | rows | ${engines.join(" | ")} | first / fastest other |`,
  );
  console.log(`|---|${"--:|".repeat(engines.length + 2)}`);
  for (
    const [index, { label, table, rows: full, trials, tolerance }] of cases
      .entries()
  ) {
    if (!label.includes(flags.match ?? "")) continue;
    const rows = Math.round(full * Number(flags.scale ?? 1)),
      results = new Map();
    if (table) await prepare(table, rows);
    for (const engine of engines.filter((each) => trials[each])) {
      results.set(engine, await measure(name, index, engine, rows));
    }
    const [ours, ...peers] = results.values();
    const ratio = ours.milliseconds /
      Math.min(...peers.map((peer) => peer.milliseconds));
    if (peers.length > 0) ratios.push(ratio);
    const cells = engines.map((engine) => cell(results.get(engine), memory));
    const shown = [
      label,
      rows.toLocaleString("en"),
      ...cells,
      peers.length ? ratio.toFixed(2) : "",
    ];
    console.log(`| ${shown.join(" | ")} |`);
    if (peers.every((peer) => agree(ours.answer, peer.answer, tolerance))) {
      continue;
    }
    console.error("The answers differ:", results);
    Deno.exitCode = 1;
  }
  if (ratios.length < 2) return;
  const mean = Math.exp(
    ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length,
  );
  console.log(`\nGeometric mean of the ratios: ${mean.toFixed(2)}`);
}

const unknown = positionals.find((name) => !Object.hasOwn(SUITES, name));
if (unknown !== undefined) {
  console.error(
    `There is no suite "${unknown}". Choose from ${Object.keys(SUITES).join(", ")}.`,
  );
  Deno.exit(2);
}
console.log(
  `${navigator.hardwareConcurrency} cores of ${cpus()[0].model}, Deno ${Deno.version.deno}`,
);
for (const name of positionals.length ? positionals : Object.keys(SUITES)) {
  await runSuite(name);
}
