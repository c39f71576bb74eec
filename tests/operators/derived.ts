/** Runs requests for derived columns under every way of cutting up the rows. */

import assert from "node:assert/strict";
import { Pulse } from "../../lib/pulse.ts";
import { DiskFileSystem } from "../../lib/storage/disk-file-system.ts";
import { temporaryFolder } from "../support/folders.ts";
import { storeTable } from "../support/tables.ts";

const SETTINGS = [1, 3].flatMap((workers) =>
  [undefined, 7, 1].map((batchRows) => ({ workers, batchRows }))
);

export const column = (name, type, cells, more = {}) => ({ name, type, cells, ...more });
export const floats = (name, cells) => column(name, "nullable_f64", cells);
export const integers = (name, cells) => column(name, "nullable_i64", cells);
export const texts = (name, cells) => column(name, "nullable_categorical_u16", cells);
export const decimals = (name, scale, cells) =>
  column(name, "nullable_decimal128", cells, { precision: 38, scale });
export const dates = (name, cells) =>
  column(name, "nullable_date", cells.map((date) => date && Date.parse(date) / 86_400_000));
export const times = (name, cells) =>
  column(
    name,
    "nullable_timestamp",
    cells.map((time) => time && BigInt(Date.parse(time)) * 1000n),
    {
      utc: true,
    },
  );

export const range = (length, cell = (index) => index) => Array.from({ length }, (_, i) => cell(i));

/** Numbers agree to `tolerance`, relative to the expected one; all else is equal. */
export function assertClose(actual, expected, tolerance = 1e-12, place = "result") {
  if (typeof expected === "number" && typeof actual === "number") {
    const close = Math.abs(actual - expected) <= tolerance * Math.abs(expected) + 1e-15;
    assert.ok(close, `${place}: ${actual} is not ${expected}`);
  } else if (typeof expected === "object" && expected !== null) {
    assert.deepEqual(Object.keys(actual ?? {}), Object.keys(expected), place);
    for (const key in expected) {
      assertClose(actual[key], expected[key], tolerance, `${place}.${key}`);
    }
  } else assert.equal(actual, expected, `${place}: ${actual} is not ${expected}`);
}

/** The result's columns by name and its warnings, once all settings are seen to agree on them. */
export async function derive(columns, request, settings = SETTINGS) {
  using folder = temporaryFolder();
  await storeTable(new DiskFileSystem(folder.path), "t.pulse", columns);
  let first;
  for (const options of settings) {
    const pulse = new Pulse({ dataDir: folder.path, ...options });
    const { data, warnings } = await pulse.process({ cohort: { filename: "t.pulse" }, ...request });
    const names = Object.keys(data[0] ?? {});
    const out = Object.fromEntries(names.map((name) => [name, data.map((row) => row[name])]));
    const result = { out, warnings };
    assertClose(result, first ??= result, 1e-12, JSON.stringify(options));
  }
  return first;
}

/** The values of the one column that `spec`, an entry of `stage`, adds. */
export async function derived(columns, stage, spec) {
  const { out } = await derive(columns, { [stage]: [{ label: "out", ...spec }] });
  return out.out ?? [];
}
