import { type PulseError, pulseError } from "../errors/pulse-error.ts";
import { quote } from "../errors/wording.ts";
import { DEFAULT_MODE, DiskFileSystem } from "./disk-file-system.ts";
import type {
  FileSystem,
  FolderEntry,
  PendingFile,
  ReadableFile,
  WritableFile,
} from "./file-system.ts";
import { alreadyThere, attempt } from "./io-error.ts";
import { dirname, isWithin, realLocation, resolve } from "./paths.ts";
import { isTaken, NewFile } from "./temporary-file.ts";

export interface JailRules {
  /** Where relative paths start. All below it may be read. */
  readonly dataDir: string;
  /** One more folder that may be read. */
  readonly sourceRoot?: string;
  /** A folder below `dataDir` whose files may be made, replaced and deleted. */
  readonly pool?: string;
  /** One file below `dataDir` that may be made, but not replaced. */
  readonly output?: string;
}

const LONGEST_PATH = 4096;

/**
 * The disk, within bounds. A path is judged by where it leads once its links are followed, and is
 * refused in the same words whether or not a file is there.
 */
export class Jail implements FileSystem {
  readonly #rules: JailRules;
  readonly #disk: DiskFileSystem;
  /** The data directory first. */
  readonly #roots: string[];

  constructor(rules: JailRules) {
    const { dataDir, sourceRoot } = this.#rules = rules;
    this.#roots = [
      ...new Set([dataDir, sourceRoot ?? dataDir].map((f) => realLocation(resolve(f)))),
    ];
    this.#disk = new DiskFileSystem(dataDir);
  }

  open(path: string): ReadableFile {
    return this.#disk.open(this.#readable(path));
  }

  create(path: string): PendingFile {
    if (path !== this.#rules.output) return this.#disk.create(this.#inPool(path));
    const target = this.checkOutput(path);
    attempt("create", path, () => Deno.mkdirSync(dirname(target), { recursive: true }));
    return new NewFile(target, DEFAULT_MODE);
  }

  scratch(near?: string): WritableFile {
    if (near === undefined) return this.#disk.scratch();
    if (near !== this.#rules.output) return this.#disk.scratch(this.#inPool(near));
    const target = this.checkOutput(near);
    return this.#disk.scratch(isTaken(dirname(target)) ? target : undefined);
  }

  exists(path: string): boolean {
    return this.#disk.exists(this.#readable(path));
  }

  list(folder: string): FolderEntry[] {
    return this.#disk.list(this.#readable(folder));
  }

  locate(path: string): string {
    return this.#disk.locate(path);
  }

  revision(path: string): { tag: string; changed: number } | undefined {
    return this.#disk.revision(this.#readable(path));
  }

  remove(path: string): void {
    this.#disk.remove(this.#inPool(path));
  }

  exclusively<T>(folder: string, work: () => T): T {
    return this.#disk.exclusively(this.#inPool(folder), work);
  }

  /** Where a new file would go. Throws unless one may be made there. */
  checkOutput(path: string): string {
    const target = this.#real(path), pool = this.#pool();
    if (!isWithin(this.#roots[0], target)) throw unwritable(path, "is outside the data directory");
    if (pool && isWithin(pool, target)) throw unwritable(path, "is among the managed imports");
    if (isTaken(target)) throw alreadyThere(path);
    return target;
  }

  #real(path: string): string {
    if (path.length > LONGEST_PATH || path.includes("\0")) {
      throw pulseError("DATA_FILE", `${quote(path)} is not a valid path`);
    }
    const location = this.locate(path);
    // On Windows, a look at \\host\share would already contact that host.
    const remote = location.startsWith("\\\\") && !this.#contains(location);
    return remote ? location : realLocation(location);
  }

  #contains(location: string): boolean {
    return this.#roots.some((root) => isWithin(root, location));
  }

  #readable(path: string): string {
    const location = this.#real(path);
    if (this.#contains(location)) return location;
    const roots = this.#roots.map((root) => JSON.stringify(root)).join(" and ");
    const message = `${JSON.stringify(path)} leads outside ${roots}, where files may be read`;
    throw pulseError("PULSE_IMPORT_SOURCE_FORBIDDEN", message, { path });
  }

  #pool(): string | undefined {
    return this.#rules.pool === undefined ? undefined : this.#real(this.#rules.pool);
  }

  #inPool(path: string): string {
    const location = this.#real(path), pool = this.#pool(), [dataDir] = this.#roots;
    if (pool === undefined) throw unwritable(path, "cannot be written in read-only mode");
    if (!isWithin(dataDir, location)) throw unwritable(path, "is outside the data directory");
    if (location === pool || dirname(location) === pool) return location;
    throw unwritable(path, "is not in the folder of managed imports");
  }
}

function unwritable(path: string, why: string): PulseError {
  return pulseError("PULSE_OUTPUT_FORBIDDEN", `${JSON.stringify(path)} ${why}`, { path });
}
