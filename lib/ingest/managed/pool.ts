/** The folder of managed imports. Processes change it in turn, under the folder's lock. */

import { pulseError } from "../../errors/pulse-error.ts";
import { quote } from "../../errors/wording.ts";
import type { FileSystem } from "../../storage/file-system.ts";
import { isAbsolute, join, portable } from "../../storage/paths.ts";
import type { CallContext } from "../../threads/call-context.ts";
import { readSidecar, type Sidecar, SIDECAR_SUFFIX } from "./sidecar.ts";

export const DEFAULT_FOLDER = "imports";
export const LONGEST_HANDLE = 60;

const HANDLE = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*$/u;
const EXTENSION = ".pulse";

export type PoolFileSystem = Required<FileSystem>;

export function canHoldPool(fs: FileSystem): fs is PoolFileSystem {
  return Boolean(fs.locate && fs.revision && fs.remove && fs.exclusively);
}

export function isHandle(text: unknown): text is string {
  return typeof text === "string" && text.length <= LONGEST_HANDLE && HANDLE.test(text);
}

export function checkHandle(handle: string): string {
  if (isHandle(handle)) return handle;
  throw pulseError(
    "SERVICE_VALIDATION",
    `handle: ${quote(String(handle))} is not a valid handle`,
    { path: "handle", found: handle },
    `Use up to ${LONGEST_HANDLE} letters, digits and _ - . and start with a letter or a digit.`,
  );
}

export class Pool {
  constructor(readonly fs: PoolFileSystem, readonly folder: string) {}

  static of({ fs, imports = { fs, folder: DEFAULT_FOLDER } }: CallContext): Pool {
    if (canHoldPool(imports.fs)) return new Pool(imports.fs, imports.folder);
    const hint = "Give it the methods locate, revision, remove and exclusively.";
    throw pulseError("PROCESSING_CONFIG", "this file system cannot hold managed imports", {}, hint);
  }

  pathOf(handle: string): string {
    return portable(join(this.folder, handle + EXTENSION));
  }

  read(handle: string): Sidecar | undefined {
    return readSidecar(this.fs, this.pathOf(handle));
  }

  /** Whether the handle has a sidecar, sound or not. Only then is its file the pool's own. */
  owns(handle: string): boolean {
    return this.fs.exists(this.pathOf(handle) + SIDECAR_SUFFIX);
  }

  handles(): string[] {
    const ending = EXTENSION + SIDECAR_SUFFIX;
    return this.fs.list(this.folder).filter(({ name }) => name.endsWith(ending))
      .map(({ name }) => name.slice(0, -ending.length)).filter(isHandle).sort();
  }

  /** The sidecar goes last, so that a kill leaves no file without an owner. */
  remove(handle: string): void {
    this.fs.remove(this.pathOf(handle));
    this.fs.remove(this.pathOf(handle) + SIDECAR_SUFFIX);
  }

  locked<T>(work: () => T): T {
    return this.fs.exclusively(this.folder, work);
  }

  sourceOf({ source_location: location }: Sidecar): string {
    return this.fs.locate(isAbsolute(location) ? location : join(this.folder, location));
  }

  /** Whether the handle's file is the whole import of this revision of its source. */
  isCurrent(handle: string, sidecar: Sidecar, revision: string): boolean {
    if (sidecar.source_revision !== revision || !this.fs.exists(this.pathOf(handle))) return false;
    const file = this.fs.open(this.pathOf(handle));
    try {
      return file.size === sidecar.bytes;
    } finally {
      file.close();
    }
  }
}
