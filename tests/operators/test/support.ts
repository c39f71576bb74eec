import assert from "node:assert/strict";
import { Pulse } from "../../../lib/pulse.ts";
import { MemoryFileSystem } from "../../../lib/storage/memory-file-system.ts";
import { storeTable } from "../../support/tables.ts";

/** A column is a list of plain values, or a field with `cells`. */
function fieldOf(name, cells) {
  if (!Array.isArray(cells)) return { name, ...cells };
  const type = {
    string: "nullable_categorical_u32",
    boolean: "nullable_bool",
    bigint: "nullable_i64",
  }[typeof cells.find((cell) => cell !== null)];
  const isWhole = (cell) => cell === null || (cell | 0) === cell;
  return { name, type: type ?? (cells.every(isWhole) ? "nullable_i32" : "nullable_f64"), cells };
}

export async function process(columns, request, options = {}) {
  const fields = Object.entries(columns).map(([name, cells]) => fieldOf(name, cells));
  const fs = new MemoryFileSystem(), cohort = { filename: "table.pulse" };
  await storeTable(fs, cohort.filename, fields);
  return await new Pulse({ fs, ...options }).process({ cohort, ...request });
}

export async function runTest(columns, test, options) {
  return (await process(columns, { tests: [test] }, options)).tests[0];
}

/** Objects agree on the keys of `want`, and numbers to a relative tolerance. */
export function assertClose(got, want, tolerance = 1e-9, path = "result") {
  if (typeof want === "number" && typeof got === "number") {
    const allowed = want === 0 ? 1e-13 : tolerance * Math.abs(want);
    assert.ok(Math.abs(got - want) <= allowed, `${path} is ${got}, not ${want}`);
  } else if (typeof want === "object" && want !== null) {
    if (Array.isArray(want)) assert.equal(got?.length, want.length, `length of ${path}`);
    for (const key in want) assertClose(got?.[key], want[key], tolerance, `${path}.${key}`);
  } else assert.equal(got, want, `${path} is ${got}, not ${want}`);
}
