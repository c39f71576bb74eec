/** Measures one engine on one case, in a process of its own so that the peak memory is its own. */

import { resourceUsage } from "node:process";
import { SUITES } from "./suites/mod.ts";
import { digest } from "./trial.ts";

const MOST_RUNS = 15;
const ENOUGH_MILLISECONDS = 4000;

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

while (
  times.length < MOST_RUNS &&
  times.reduce((a, b) => a + b, 0) < ENOUGH_MILLISECONDS
) {
  answer = digest(await trials[engine](time, Number(rows)), keys);
}
const milliseconds = times.toSorted((a, b) => a - b)[(times.length - 1) >> 1];
console.log(
  JSON.stringify({ milliseconds, runs: times.length, peakBytes, answer }),
);
