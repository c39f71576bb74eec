import { diagnostic } from "../../errors/diagnostic.ts";
import { pulseError } from "../../errors/pulse-error.ts";
import { isWithin, portable, relative } from "../../storage/paths.ts";
import type { CallContext } from "../../threads/call-context.ts";
import { formatOfPath } from "../formats.ts";
import { isCohortAt, isGlob } from "../input-kind.ts";
import { handleFromName } from "./choose-handle.ts";
import { contentsOf, fulfil, missingSource, type Order } from "./fulfil.ts";
import { sweep } from "./housekeeping.ts";
import { checkHandle, Pool } from "./pool.ts";
import { lifetime, optionsOf, type Recipe, recipeOf } from "./sidecar.ts";
import { parseTtl } from "./ttl.ts";
import type { ManagedImportJob, ManagedImportReport } from "./types.ts";
import type { StaleImport } from "./watch.ts";

export async function importFile(
  job: ManagedImportJob,
  outer: CallContext,
): Promise<ManagedImportReport> {
  const pool = Pool.of(outer), { fs } = pool, context = { ...outer, fs };
  const { source, handle, ttl, overwrite, format, ...rest } = job;
  if (typeof source !== "string" || source === "") {
    throw pulseError("SERVICE_VALIDATION", "source: must name a file", { path: "source" });
  }
  if (!fs.exists(source)) throw missingSource(source, isGlob(source, fs));
  const recipe = { ...rest, format: format === "pulse" ? undefined : format };
  const order: Order = {
    source,
    recipe,
    overwrite,
    location: fs.locate(source),
    options: optionsOf({ ...recipe, format: undefinedIfImplied(recipe.format, source) }),
    handle: handle === undefined ? undefined : checkHandle(handle),
    ttl: ttl === undefined ? undefined : parseTtl(ttl, "ttl"),
  };
  const isCohort = format === "pulse" || (format === undefined && isCohortAt(source, fs));
  const plain = isCohort && !handle && Object.keys(order.options).length === 0;
  sweep(pool, order.location);
  if (!plain || !isWithin(fs.locate("."), order.location)) {
    return await fulfil(order, pool, context);
  }
  // Through the call's own file system, which notices if this is itself a managed import.
  const path = portable(relative(fs.locate("."), order.location));
  return {
    handle: handleFromName(source),
    path,
    format: "pulse",
    managed: false,
    reused: false,
    imported_at: null,
    ...lifetime(null),
    ...contentsOf(path, outer),
  };
}

function undefinedIfImplied(format: Recipe["format"], source: string): Recipe["format"] {
  return format === formatOfPath(source) ? undefined : format;
}

/** Imports the source of a handle again, as it was imported before. */
export async function refresh({ pool, handle }: StaleImport, outer: CallContext): Promise<void> {
  const sidecar = pool.read(handle);
  if (sidecar === undefined) return;
  const { source_path: source, options } = sidecar, location = pool.sourceOf(sidecar);
  const order = { source, location, handle, options, recipe: recipeOf(options) };
  const { path, reused } = await fulfil(order, pool, { ...outer, fs: pool.fs }).catch((error) => {
    if (error?.code !== "PULSE_OUTPUT_FORBIDDEN") throw error;
    const message = `${
      JSON.stringify(source)
    } has changed since it was imported, and ${error.message}`;
    const hint = "Name the source itself as the table.";
    throw pulseError("PULSE_IMPORT_SOURCE_CHANGED", message, { handle, source }, hint);
  });
  if (reused) return;
  const message = `${JSON.stringify(source)} had changed, and was imported again as ` +
    JSON.stringify(path);
  const hint = "Nothing needs mending. Earlier answers came from the old rows.";
  outer.warn(diagnostic("PULSE_IMPORT_SOURCE_CHANGED", message, { handle, source }, hint));
}
