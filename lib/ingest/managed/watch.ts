/** Notices the managed imports among the files that a call opens. */

import { diagnostic, type Warn } from "../../errors/diagnostic.ts";
import { pulseError } from "../../errors/pulse-error.ts";
import type { FileSystem, ReadableFile } from "../../storage/file-system.ts";
import { basename, dirname } from "../../storage/paths.ts";
import { isHandle, Pool, type PoolFileSystem } from "./pool.ts";
import { lifetime, type Sidecar, writeSidecar } from "./sidecar.ts";

export interface StaleImport {
  readonly pool: Pool;
  readonly handle: string;
}

/**
 * Opening an import slides its expiry. If its source has changed, the opening fails, since it
 * cannot wait for an import; the caller brings `stale` up to date and starts again.
 */
export class ImportWatch {
  /** The file system for the call. It takes a bare handle for the handle's file. */
  readonly fs: FileSystem;
  readonly stale: StaleImport[] = [];
  readonly #inner: PoolFileSystem;
  readonly #home: Pool;
  readonly #warn: Warn;
  /** One check a call is enough, and a source that never stops growing would pass no second one. */
  readonly #checked = new Set<string>();

  constructor(fs: PoolFileSystem, home: Pool, warn: Warn) {
    this.#inner = fs;
    this.#home = home;
    this.#warn = warn;
    this.fs = {
      open: (path) => this.#open(path),
      create: (path) => fs.create(path),
      scratch: (near) => fs.scratch(near),
      exists: (path) => fs.exists(path),
      list: (folder) => fs.list(folder),
    };
  }

  /** Says that a file has just been brought up to date. */
  readonly trust = (path: string): void => void this.#checked.add(this.#inner.locate(path));

  #open(name: string): ReadableFile {
    const fs = this.#inner, home = this.#home;
    const isBare = isHandle(name) && !name.includes(".") && !fs.exists(name) && home.owns(name);
    const path = isBare ? home.pathOf(name) : name;
    if (path.endsWith(".pulse") && !this.#checked.has(fs.locate(path))) {
      const handle = basename(path).slice(0, -".pulse".length), folder = dirname(path);
      const isHome = fs.locate(folder) === fs.locate(home.folder);
      const pool = isHome ? home : new Pool(fs, folder);
      if (isHandle(handle) && pool.owns(handle)) this.#use(pool, handle);
    }
    return fs.open(path);
  }

  #use(pool: Pool, handle: string): void {
    const path = pool.pathOf(handle), sidecar = slide(pool, handle), name = JSON.stringify(path);
    const revision = sidecar && revisionOf(pool, sidecar);
    if (sidecar && (revision !== undefined || sidecar.source_revision === null)) {
      if (revision !== undefined && pool.isCurrent(handle, sidecar, revision)) {
        return this.trust(path);
      }
      this.stale.push({ pool, handle });
      const source = sidecar.source_path;
      const message = `${JSON.stringify(source)} has changed since it was imported as ${name}`;
      throw pulseError("PULSE_IMPORT_SOURCE_CHANGED", message, { handle, source });
    }
    const why = sidecar
      ? `its source ${JSON.stringify(sidecar.source_path)} is gone or out of reach`
      : "its sidecar is damaged or of another version";
    const hint = "If the source has newer rows, import it again.";
    const message = `${name} may be out of date: ${why}`;
    this.#warn(diagnostic("PULSE_IMPORT_SOURCE_MISSING", message, { handle }, hint));
    this.trust(path);
  }
}

function slide(pool: Pool, handle: string): Sidecar | undefined {
  const seen = pool.read(handle);
  if (seen === undefined) return undefined;
  try {
    return pool.locked(() => {
      const sidecar = pool.read(handle), ttl = sidecar?.ttl_seconds;
      if (ttl) writeSidecar(pool.fs, pool.pathOf(handle), { ...sidecar, ...lifetime(ttl) });
      return sidecar;
    });
  } catch {
    // A pool that cannot be written can still be read.
    return seen;
  }
}

function revisionOf(pool: Pool, sidecar: Sidecar): string | undefined {
  try {
    return pool.fs.revision(pool.sourceOf(sidecar))?.tag;
  } catch {
    // The source lies outside this process's jail.
    return undefined;
  }
}
