import { type PulseError, pulseError } from "../errors/pulse-error.ts";
import { DiskFile } from "./disk-file.ts";
import type {
  FileSystem,
  FolderEntry,
  PendingFile,
  ReadableFile,
  WritableFile,
} from "./file-system.ts";
import { withFolderLock } from "./folder-lock.ts";
import { attempt } from "./io-error.ts";
import { dirname, join, portable, resolve } from "./paths.ts";
import { AtomicFile, TemporaryFile } from "./temporary-file.ts";

const PRIVATE_MODE = 0o600;
export const DEFAULT_MODE = 0o666;

/** The machine's disks. Relative paths start at `root`, or else at the working directory. */
export class DiskFileSystem implements FileSystem {
  readonly #root: string;

  constructor(root: string = ".") {
    this.#root = root;
  }

  open(path: string): ReadableFile {
    const location = this.locate(path);
    return attempt("open", location, () => {
      // Opening a pipe would wait for a writer, so the kind of file is checked first.
      const info = Deno.statSync(location);
      if (!info.isFile) throw notAFile(location, info);
      return new DiskFile(Deno.openSync(location), location, false);
    });
  }

  create(path: string): PendingFile {
    const location = this.locate(path), old = statOf(location);
    if (old === undefined) return new AtomicFile(location, DEFAULT_MODE);
    if (!old.isFile) throw notAFile(location, old);
    // Replacing a file keeps its permissions, and any link that leads to it.
    const target = attempt("create", location, () => Deno.realPathSync(location));
    return new AtomicFile(target, (old.mode ?? DEFAULT_MODE) & 0o777);
  }

  scratch(near?: string): WritableFile {
    if (near === undefined) return new TemporaryFile(systemTemporaryFolder(), PRIVATE_MODE);
    const location = this.locate(near);
    return new TemporaryFile(dirname(location), PRIVATE_MODE, location);
  }

  exists(path: string): boolean {
    return statOf(this.locate(path))?.isFile ?? false;
  }

  list(folder: string): FolderEntry[] {
    const location = this.locate(folder);
    if (!statOf(location)?.isDirectory) return [];
    return attempt("open", location, () => [...Deno.readDirSync(location)])
      .map(({ name, isDirectory }) => ({ name, isFolder: isDirectory }));
  }

  locate(path: string): string {
    return attempt("open", path, () => resolve(this.#root, path));
  }

  revision(path: string): { tag: string; changed: number } | undefined {
    const info = statOf(this.locate(path));
    if (!info?.isFile) return undefined;
    // A program can set mtime back, but not ctime, which Deno gives in whole seconds.
    const changed = Number(info.mtime);
    return { tag: `${info.size}:${changed}:${Number(info.ctime)}:${info.ino}`, changed };
  }

  remove(path: string): void {
    const location = this.locate(path);
    if (this.exists(location)) attempt("delete", location, () => Deno.removeSync(location));
  }

  exclusively<T>(folder: string, work: () => T): T {
    return withFolderLock(this.locate(folder), work);
  }
}

function statOf(location: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(location);
  } catch {
    return undefined;
  }
}

function notAFile(path: string, info: Deno.FileInfo): PulseError {
  const what = info.isDirectory ? "a folder" : "a pipe or a device";
  const glob = JSON.stringify(portable(join(path, "*.csv")));
  const hint = info.isDirectory
    ? `Name a file. To read the files of a folder as one table, give a glob such as ${glob}.`
    : "Name a file. Import and export take - for standard input and output.";
  return pulseError("DATA_FILE", `${JSON.stringify(path)} is ${what}, not a file`, { path }, hint);
}

function systemTemporaryFolder(): string {
  // Deno tells the folder only by making something in it.
  return attempt("create", "a temporary file", () => {
    const probe = Deno.makeTempFileSync();
    Deno.removeSync(probe);
    return dirname(probe);
  });
}
