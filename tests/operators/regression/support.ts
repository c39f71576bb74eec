import assert from "node:assert/strict";
import { Pulse } from "../../../lib/pulse.ts";
import { MemoryFileSystem } from "../../../lib/storage/memory-file-system.ts";
import R from "../../cases/regression/models.json" with { type: "json" };
import { storeTable } from "../../support/tables.ts";

export { R };
export const COHORT = { filename: "rows.pulse" };
export const code = (suffix) => `PROCESSING_REGRESSION_${suffix}`;
export const series = (length, valueOf) => Array.from({ length }, (_, row) => valueOf(row));

const TYPES = { string: "nullable_categorical_u32", boolean: "nullable_bool" };

/** An engine whose cohort has the given columns: lists of plain values, or fields with `cells`. */
export async function pulseWith(columns, options = {}) {
  const fields = Object.entries(columns).map(([name, cells]) => {
    if (!Array.isArray(cells)) return { name, ...cells };
    return { name, type: TYPES[typeof cells.find((c) => c !== null)] ?? "nullable_f64", cells };
  });
  const fs = new MemoryFileSystem();
  await storeTable(fs, COHORT.filename, fields);
  return new Pulse({ fs, ...options });
}

export async function process(columns, request, options) {
  return await (await pulseWith(columns, options)).process({ cohort: COHORT, ...request });
}

/** One model, by default least squares of `y` on all other columns, with the call's warnings. */
export async function fit(columns, spec = {}, options = {}) {
  const predictors = Object.keys(columns).filter((name) => name !== "y");
  const regressions = [{ type: "REG_OLS", target: "y", predictors, ...spec }];
  const { regressions: [result], warnings } = await process(columns, { regressions }, options);
  assert.deepEqual(JSON.parse(JSON.stringify(result)), result, "NaN, Infinity or -0 in a result");
  return { ...result, warnings };
}

export function assertWarns({ warnings }, wanted, ...patterns) {
  const warning = warnings.find(({ code }) => code === wanted);
  assert.ok(warning, `no ${wanted} among ${JSON.stringify(warnings)}`);
  for (const pattern of patterns) assert.match(warning.message, pattern);
}
