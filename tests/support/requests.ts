import assert from "node:assert/strict";
import { MemoryFileSystem, Pulse } from "../../lib/mod.ts";
import { storeTable } from "./tables.ts";

export const COHORT = { filename: "t.pulse" };

/** Every way to cut the work that a result must not depend on. */
export const SPLITS = [1, 3].flatMap((workers) =>
  [1, 7, undefined].map((batchRows) => ({ workers, batchRows }))
);

/** `columns` maps a name to `[type, cells, more of the field]`. */
export async function storeColumns(columns, fs = new MemoryFileSystem()) {
  const list = Object.entries(columns)
    .map(([name, [type, cells, more]]) => ({ name, type, cells, ...more }));
  await storeTable(fs, COHORT.filename, list);
  return fs;
}

export async function pulseOver(columns, options = {}) {
  return new Pulse({ fs: await storeColumns(columns), ...options });
}

/** The response, which is checked to be the same when the rows are cut up among three threads. */
export async function answer(columns, request) {
  const fs = await storeColumns(columns), full = { cohort: COHORT, ...request };
  const whole = await new Pulse({ fs }).process(full);
  assertClose(await new Pulse({ fs, workers: 3, batchRows: 2 }).process(full), whole);
  return whole;
}

export function codesOf({ warnings }) {
  return warnings.map(({ code }) => code);
}

/** Deep equality, but for the last bits of floats. */
export function assertClose(actual, expected, place = "result") {
  if (typeof actual === "number" && typeof expected === "number") {
    const close = Math.abs(actual - expected) <= 1e-11 * Math.max(Math.abs(expected), 0.01);
    return assert.ok(actual === expected || close, `${place}: ${actual}, expected ${expected}`);
  }
  if (typeof expected !== "object" || expected === null || actual === null) {
    return assert.equal(actual, expected, `${place}: ${actual}, expected ${expected}`);
  }
  assert.deepEqual(Object.keys(actual), Object.keys(expected), place);
  for (const key of Object.keys(expected)) {
    assertClose(actual[key], expected[key], `${place}.${key}`);
  }
}
