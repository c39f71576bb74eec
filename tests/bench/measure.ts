/** Measures one engine on one case, in a process of its own so that the peak memory is its own. */

import { resourceUsage } from "node:process";
import { SUITES } from "./suites/mod.ts";
import { digest } from "./trial.ts";

const MOST_RUNS = 11;
const WARM_UP_MILLISECONDS = 800, ENOUGH_MILLISECONDS = 3000, LONGEST_REPEATED = 10_000;

const [suite, index, engine, rows] = Deno.args;
const { trials, keys } = SUITES[suite].cases[Number(index)];
const times = [];
let peakBytes, answer;

/** On Linux, `maxRSS` starts at the peak of the parent. */
function peakKilobytes() {
  if (Deno.build.os !== "linux") return resourceUsage().maxRSS;
  return Number(
    /VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))[1],
  );
}

/** `reported` takes the time from the result, for an engine that keeps its own. */
async function time(work, reported = undefined) {
  const start = performance.now(), result = await work();
  times.push(reported?.(result) ?? performance.now() - start);
  peakBytes ??= peakKilobytes() * 1024;
  return result;
}

const median = (sorted) => (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;

async function runUntil(milliseconds) {
  do answer = digest(await trials[engine](time, Number(rows)), keys); while (
    times.length < MOST_RUNS && times.reduce((a, b) => a + b) < milliseconds
  );
}

// Engines start threads and compile code in their first runs. A long run is all the warm-up needed.
await runUntil(WARM_UP_MILLISECONDS);
if (times[0] < ENOUGH_MILLISECONDS) times.length = 0;
if (!(times[0] > LONGEST_REPEATED)) await runUntil(ENOUGH_MILLISECONDS);
const milliseconds = median(times.toSorted((a, b) => a - b));
console.log(
  JSON.stringify({ milliseconds, runs: times.length, peakBytes, answer }),
);
