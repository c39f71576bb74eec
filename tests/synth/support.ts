import assert from "node:assert/strict";
import { Cohort } from "../../lib/codec/cohort.ts";
import { streamOf } from "../../lib/column/table.ts";
import { MemoryFileSystem, Pulse } from "../../lib/mod.ts";
import { assertFails } from "../support/errors.ts";
import { COHORT, pulseOver, storeColumns } from "../support/requests.ts";
import { readCells } from "../support/tables.ts";

export const OUTPUT = "out.pulse";

export function field(name, type, distribution, more = {}) {
  return { name, type, distribution, ...more };
}

/** The columns of a file by name. Floats and text are as they are, and all else is bigints. */
export async function columnsOf(fs, path = OUTPUT) {
  const cohort = new Cohort(fs.open(path));
  return { ...Object.fromEntries(await readCells(streamOf(cohort))), $fields: cohort.fields };
}

export async function generate(spec, rows, seed = 1) {
  const fs = new MemoryFileSystem();
  const $report = await new Pulse({ fs }).synth({ spec, rows, seed, output: OUTPUT });
  return { ...await columnsOf(fs), $report };
}

/** The values of one field. */
export async function draw(type, distribution, more, rows = 20_000) {
  return (await generate({ fields: [field("x", type, distribution, more)] }, rows)).x;
}

export const cells = (length, cellAt) => Array.from({ length }, (_, row) => cellAt(row));

export async function profileOf(columns, options = {}) {
  return (await (await pulseOver(columns)).profile({ input: COHORT.filename, ...options })).profile;
}

/** Goes through the JSON file, as a profile that is shared does. */
export async function copyOf(columns, rows, options = {}) {
  const fs = await storeColumns(columns), pulse = new Pulse({ fs });
  await pulse.profile({ input: COHORT.filename, output: "p.json", ...options });
  const $report = await pulse.synthFromProfile({ profile: "p.json", output: OUTPUT, rows });
  return { ...await columnsOf(fs), $report };
}

/** Asserts that a spec fails, and leaves no file. */
export async function assertRefused(spec, code, ...patterns) {
  const fs = new MemoryFileSystem(), job = { spec: { row_count: 2000, ...spec }, output: OUTPUT };
  const { fixup } = await assertFails(() => new Pulse({ fs }).synth(job), code, ...patterns);
  assert.doesNotMatch(fixup.hint, /api predict/);
  assert.equal(fs.exists(OUTPUT), false);
}

export function assertNear(actual, expected, tolerance, what = "value") {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${what} is ${actual}, not ${expected}`);
}

export function mean(values) {
  return values.reduce((sum, value) => sum + Number(value), 0) / values.length;
}

export function median(values) {
  const sorted = Float64Array.from(values.filter((value) => value !== null), Number).sort();
  return sorted[sorted.length >> 1];
}

export function shareOf(values, test) {
  return values.filter(test).length / values.length;
}

export function pearson(left, right) {
  const both = (_, row) => left[row] !== null && right[row] !== null;
  const [xs, ys] = [left, right].map((values) => values.filter(both).map(Number));
  const meanX = mean(xs), meanY = mean(ys);
  let xx = 0, yy = 0, xy = 0;
  xs.forEach((x, row) => {
    xx += (x - meanX) ** 2;
    yy += (ys[row] - meanY) ** 2;
    xy += (x - meanX) * (ys[row] - meanY);
  });
  return xy / Math.sqrt(xx * yy);
}

/** R: qchisq(1 - 1e-4, 1:12) */
const CRITICAL = [15.1, 18.4, 21.1, 23.5, 25.7, 27.9, 29.9, 31.8, 33.7, 35.6, 37.4, 39.1];

/** Pearson's chi-square test that `cumulative[i]` of the values are at most `cuts[i]`. */
export function assertFits(values, cuts, cumulative) {
  const counts = new Array(cuts.length + 1).fill(0);
  for (const value of values) counts[cuts.findLastIndex((cut) => value > cut) + 1]++;
  const statistic = counts.reduce((sum, count, i) => {
    const expected = values.length * ((cumulative[i] ?? 1) - (cumulative[i - 1] ?? 0));
    return sum + (count - expected) ** 2 / expected;
  }, 0);
  assert.ok(statistic < CRITICAL[cuts.length - 1], `chi-square is ${statistic} for ${counts}`);
}
