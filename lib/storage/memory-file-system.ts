import type {
  FileSystem,
  FolderEntry,
  PendingFile,
  ReadableFile,
  WritableFile,
} from "./file-system.ts";
import { missingFile } from "./io-error.ts";
import { GrowingMemoryFile, MemoryFile } from "./memory-file.ts";
import * as posix from "./posix-path.ts";

/** Files held in memory, for tests and for programs that must not touch the disk. */
export class MemoryFileSystem implements FileSystem {
  readonly #files = new Map<string, Uint8Array>();
  readonly #tags = new WeakMap<Uint8Array, string>();

  /** Stores a copy of `contents`; text is stored as UTF-8. */
  write(path: string, contents: Uint8Array | string): void {
    const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
    const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
    shared.set(bytes);
    this.#files.set(keyOf(path), shared);
    this.#tags.set(shared, crypto.randomUUID());
  }

  /** A copy of a file's bytes. */
  read(path: string): Uint8Array {
    return new Uint8Array(this.#stored(path));
  }

  open(path: string): ReadableFile {
    return new MemoryFile(path, this.#stored(path));
  }

  create(path: string): PendingFile {
    const file = new GrowingMemoryFile(path);
    return Object.assign(file, { commit: () => this.write(path, file.contents()) });
  }

  scratch(): WritableFile {
    return new GrowingMemoryFile("a temporary file");
  }

  exists(path: string): boolean {
    return this.#files.has(keyOf(path));
  }

  list(folder: string): FolderEntry[] {
    const prefix = posix.join(keyOf(folder), "/");
    const entries = new Map<string, FolderEntry>();
    for (const key of this.#files.keys()) {
      if (!key.startsWith(prefix)) continue;
      const [name, ...deeper] = key.slice(prefix.length).split("/");
      entries.set(name, { name, isFolder: deeper.length > 0 });
    }
    return [...entries.values()];
  }

  locate(path: string): string {
    return keyOf(path);
  }

  revision(path: string): { tag: string; changed: number } | undefined {
    return this.exists(path) ? { tag: this.#tags.get(this.#stored(path))!, changed: 0 } : undefined;
  }

  remove(path: string): void {
    this.#files.delete(keyOf(path));
  }

  exclusively<T>(_folder: string, work: () => T): T {
    return work();
  }

  #stored(path: string): Uint8Array {
    const bytes = this.#files.get(keyOf(path));
    if (bytes === undefined) throw missingFile(path);
    return bytes;
  }
}

function keyOf(path: string): string {
  return posix.join("/", path);
}
