import { diagnostic } from "../../errors/diagnostic.ts";
import { didYouMean, nearest } from "../../errors/nearest.ts";
import { pulseError } from "../../errors/pulse-error.ts";
import { quote } from "../../errors/wording.ts";
import type { CallContext } from "../../threads/call-context.ts";
import { checkHandle, Pool } from "./pool.ts";
import { hasExpired, type Sidecar } from "./sidecar.ts";
import { spellSeconds } from "./ttl.ts";
import type { DroppedImport, ManagedImport, ManagedImports } from "./types.ts";

export function listImports(context: CallContext): ManagedImports {
  const pool = Pool.of(context), imports: ManagedImport[] = [];
  for (const handle of pool.handles()) {
    const sidecar = pool.read(handle);
    if (sidecar) imports.push(entryOf(handle, pool.pathOf(handle), sidecar));
    else {
      const message = `the sidecar of ${quote(handle)} is damaged or of another version`;
      const hint = "Drop the handle, or import its source again with --overwrite.";
      context.warn(diagnostic("DATA_PARSE", message, { handle }, hint));
    }
  }
  return { imports };
}

function entryOf(handle: string, path: string, stored: Sidecar): ManagedImport {
  const { format, source_path, source_format, imported_at, expires_at, ttl_seconds } = stored;
  const times = { imported_at, expires_at, ttl_seconds }, { rows_imported } = stored;
  return {
    handle,
    path,
    sidecar: { handle, format, source_path, source_format, ...times, rows_imported },
    expires_in: expires_at ? spellSeconds((Date.parse(expires_at) - Date.now()) / 1000) : "never",
    pinned: expires_at === null,
    expired: hasExpired(stored),
  };
}

export function dropImport(handle: string, context: CallContext): DroppedImport {
  const pool = Pool.of(context);
  if (!pool.owns(checkHandle(handle))) {
    const suggestion = nearest(handle, pool.handles());
    const message = `there is no managed import ${quote(handle)}${didYouMean(suggestion)}`;
    throw pulseError("PULSE_IMPORT_HANDLE_UNKNOWN", message, { found: handle, suggestion });
  }
  pool.locked(() => pool.remove(handle));
  return { handle, dropped: true, message: `Dropped ${handle}` };
}

/** Removes the expired imports, except one that is about to be read as the source at `spared`. */
export function sweep(pool: Pool, spared: string): void {
  const isDue = (handle: string): boolean => {
    const sidecar = pool.read(handle);
    return sidecar !== undefined && hasExpired(sidecar) &&
      pool.fs.locate(pool.pathOf(handle)) !== spared;
  };
  for (const handle of pool.handles().filter(isDue)) {
    try {
      // Another process may have used it since.
      pool.locked(() => isDue(handle) && pool.remove(handle));
    } catch {
      // An import that cannot be removed must not stand in the way of a new one.
    }
  }
}
