/** The JSON file beside a managed import. Every query loads this, so it imports little. */

import type { Diagnostic } from "../../errors/diagnostic.ts";
import { readBytes } from "../../storage/file-access.ts";
import type { FileSystem } from "../../storage/file-system.ts";
import type { SourceJob } from "../jobs.ts";
import type { ImportSidecar, ManagedImportJob } from "./types.ts";

export const SIDECAR_VERSION = 1;
export const SIDECAR_SUFFIX = ".meta.json";

const MOST_BYTES = 64 << 20;

/** All that decides how a source is read. */
export type Recipe = Omit<SourceJob, "input"> & Pick<ManagedImportJob, "schema">;

export interface Sidecar extends ImportSidecar {
  readonly version: typeof SIDECAR_VERSION;
  /** From the pool's folder, so that a data directory can move; absolute for a source outside it. */
  readonly source_location: string;
  /** Null while the `.pulse` file is being replaced. */
  readonly source_revision: string | null;
  /** The recipe, with keys in snake_case. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The size of the `.pulse` file. */
  readonly bytes: number;
  /** They are given again whenever the import is reused. */
  readonly warnings: readonly Diagnostic[];
}

/** The sidecar of the `.pulse` file at `path`, unless it is missing, damaged or of another version. */
export function readSidecar(fs: FileSystem, path: string): Sidecar | undefined {
  try {
    const file = fs.open(path + SIDECAR_SUFFIX);
    try {
      if (file.size > MOST_BYTES) return undefined;
      const sidecar = JSON.parse(new TextDecoder().decode(readBytes(file, 0, file.size)));
      return isSound(sidecar) ? sidecar : undefined;
    } finally {
      file.close();
    }
  } catch {
    return undefined;
  }
}

function isSound(sidecar: Sidecar): boolean {
  const { handle, source_path, source_location, source_format, imported_at } = sidecar;
  const { ttl_seconds: ttl, expires_at: expiry, warnings } = sidecar;
  return sidecar.version === SIDECAR_VERSION &&
    [handle, source_path, source_location, source_format, imported_at]
      .every((text) => typeof text === "string") &&
    [sidecar.rows_imported, sidecar.bytes].every(Number.isSafeInteger) &&
    (ttl === null ? expiry === null : ttl > 0 && ttl < 2 ** 32 && Date.parse(expiry!) > 0) &&
    sidecar.options.constructor === Object &&
    warnings.every(({ code, message, fixup }) =>
      [code, message, fixup.hint].every((text) => typeof text === "string")
    );
}

export function writeSidecar(fs: FileSystem, path: string, sidecar: Sidecar): void {
  const file = fs.create(path + SIDECAR_SUFFIX);
  try {
    file.writeAt(new TextEncoder().encode(`${JSON.stringify(sidecar, null, 2)}\n`), 0);
    file.commit();
  } finally {
    file.close();
  }
}

/** The lifetime of an import that is used now. */
export function lifetime(ttl: number | null): Pick<Sidecar, "expires_at" | "ttl_seconds"> {
  const expiry = ttl === null ? null : new Date(Date.now() + Math.ceil(ttl * 1000)).toISOString();
  return { expires_at: expiry, ttl_seconds: ttl };
}

export function hasExpired({ expires_at: expiry }: Sidecar): boolean {
  return expiry !== null && Date.parse(expiry) <= Date.now();
}

/** Sorted, so that equal recipes have equal text. */
export function optionsOf(recipe: Recipe): Sidecar["options"] {
  const entries = Object.entries(recipe).filter(([, value]) => (value ?? false) !== false);
  const snakeCase = (key: string): string => key.replace(/[A-Z]/g, (c) => `_${c.toLowerCase()}`);
  entries.sort(([a], [b]) => a < b ? -1 : 1);
  return Object.fromEntries(entries.map(([key, value]) => [snakeCase(key), value]));
}

export function recipeOf(options: Sidecar["options"]): Recipe {
  const camelCase = (key: string): string => key.replace(/_(.)/g, (_, c) => c.toUpperCase());
  return Object.fromEntries(Object.entries(options).map(([key, value]) => [camelCase(key), value]));
}
