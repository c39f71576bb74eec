import { setTimeout } from "node:timers/promises";
import { Cohort } from "../../codec/cohort.ts";
import { Warnings } from "../../errors/diagnostic.ts";
import { pulseError } from "../../errors/pulse-error.ts";
import { isWithin, portable, relative } from "../../storage/paths.ts";
import type { CallContext } from "../../threads/call-context.ts";
import { schemaOf } from "../schema.ts";
import { chooseHandle, type Claim, heldBy } from "./choose-handle.ts";
import type { Pool } from "./pool.ts";
import { lifetime, type Recipe, type Sidecar, SIDECAR_VERSION, writeSidecar } from "./sidecar.ts";
import { parseTtl } from "./ttl.ts";
import type { ManagedImportReport } from "./types.ts";
import { formatOfSource, writeImport } from "./write-import.ts";

const DEFAULT_TTL = "7d";

/** A job that has been checked. */
export interface Order extends Claim {
  /** The source as the user named it. */
  readonly source: string;
  readonly recipe: Recipe;
  /** Unless it is given, an import keeps the one it has. */
  readonly ttl?: number | null;
}

export function missingSource(source: string, isPattern: boolean): Error {
  return pulseError(
    "PULSE_IMPORT_SOURCE_MISSING",
    `there is no file ${JSON.stringify(source)}`,
    { path: source },
    isPattern
      ? "A managed import takes one file. Name a glob as `file` or `cohort.filename`."
      : undefined,
  );
}

/** Reuses the import of an unchanged source, or else makes it. */
export async function fulfil(
  order: Order,
  pool: Pool,
  context: CallContext,
): Promise<ManagedImportReport> {
  const { fs } = pool, { source, location } = order;
  const revision = await settledRevision(order, pool);
  const lifeAfter = (held: Sidecar | undefined) =>
    lifetime(
      order.ttl !== undefined
        ? order.ttl
        : held
        ? held.ttl_seconds
        : parseTtl(context.imports?.ttl ?? DEFAULT_TTL, "PULSE_IMPORT_TTL"),
    );
  const finish = (sidecar: Sidecar, reused: boolean): ManagedImportReport => {
    const { handle, source_format: format, imported_at, expires_at, ttl_seconds } = sidecar;
    const path = pool.pathOf(handle), contents = contentsOf(path, context);
    writeSidecar(fs, path, sidecar);
    sidecar.warnings.forEach(context.warn);
    context.imports?.trust?.(path);
    const times = { imported_at, expires_at, ttl_seconds };
    return { handle, path, format, managed: true, reused, ...times, ...contents };
  };
  const first = pool.locked(() => {
    const handle = chooseHandle(pool, order), held = heldBy(pool, handle, order);
    const life = lifeAfter(held);
    const reusable = held && !order.overwrite && pool.isCurrent(handle, held, revision);
    return reusable ? finish({ ...held, handle, ...life }, true) : handle;
  });
  if (typeof first !== "string") return first;

  // The long part runs without the lock.
  const path = pool.pathOf(first), file = fs.create(path), warnings = new Warnings();
  try {
    const input = fs.locate(source) === location ? source : location;
    const rows = await writeImport({ ...order.recipe, input }, file, path, {
      ...context,
      warn: warnings.add,
    });
    file.sync?.();
    const done = pool.locked(() => {
      if (chooseHandle(pool, order) !== first) return undefined;
      const inside = isWithin(fs.locate("."), location);
      const sidecar: Sidecar = {
        version: SIDECAR_VERSION,
        handle: first,
        format: "pulse",
        source_path: source,
        source_format: order.recipe.format ?? formatOfSource(location, fs),
        imported_at: new Date().toISOString(),
        ...lifeAfter(heldBy(pool, first, order)),
        rows_imported: rows,
        bytes: file.size,
        source_location: portable(inside ? relative(fs.locate(pool.folder), location) : location),
        source_revision: revision,
        options: order.options,
        warnings: warnings.list(),
      };
      // Two files cannot be replaced at once. After a kill in between, the next use imports again.
      writeSidecar(fs, path, { ...sidecar, source_revision: null });
      file.commit();
      return finish(sidecar, false);
    });
    if (done) return done;
  } finally {
    file.close();
  }
  // Another source took the name in the meantime.
  return await fulfil(order, pool, context);
}

/** Waits out the tick of the file system's clock, within which a second change would not show. */
async function settledRevision({ source, location }: Order, { fs }: Pool): Promise<string> {
  const revision = fs.revision(location);
  if (revision === undefined) throw missingSource(source, false);
  const tick = revision.changed % 1000 === 0 ? 2000 : 20, age = Date.now() - revision.changed;
  if (age > -tick && age < tick) await setTimeout(tick - age);
  return revision.tag;
}

export function contentsOf(
  path: string,
  { fs }: CallContext,
): Pick<ManagedImportReport, "rows_imported" | "schema"> {
  const cohort = new Cohort(fs.open(path));
  cohort.close();
  return { rows_imported: cohort.rowCount, schema: schemaOf(cohort.fields) };
}
