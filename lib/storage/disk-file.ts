import type { SharedFile, WritableFile } from "./file-system.ts";
import { attempt, endedEarly } from "./io-error.ts";

/** A file on disk, read and written through seeks. */
export class DiskFile implements WritableFile {
  readonly path: string;
  readonly #handle: Deno.FsFile;
  readonly #location: string;
  readonly #writable: boolean;
  /** Where the handle stands, which spares sequential access its seeks; NaN after a failure. */
  #position = 0;
  #closed = false;

  /** `location` is where the file really is; `path` is what messages call it. */
  constructor(handle: Deno.FsFile, location: string, writable: boolean, path: string = location) {
    this.#handle = handle;
    this.#location = location;
    this.#writable = writable;
    this.path = path;
  }

  get size(): number {
    return this.#stat().size;
  }

  /** Tells this file from another that has since been renamed to its path. */
  get identity(): string {
    const { dev, ino, birthtime } = this.#stat();
    return `${dev}:${ino}:${birthtime?.getTime()}`;
  }

  readAt(target: Uint8Array, position: number): void {
    this.#transfer("read", target, position, (rest) => {
      const count = this.#handle.readSync(rest);
      if (count === null) throw endedEarly(this.path, position + target.length);
      return count;
    });
  }

  writeAt(bytes: Uint8Array, position: number): void {
    this.#transfer("write", bytes, position, (rest) => this.#handle.writeSync(rest));
  }

  sync(): void {
    attempt("write", this.path, () => this.#handle.syncSync());
  }

  share(): SharedFile {
    return { path: this.#location, identity: this.identity, writable: this.#writable };
  }

  close(): void {
    if (!this.#closed) this.#handle.close();
    this.#closed = true;
  }

  #stat(): Deno.FileInfo {
    return attempt("read", this.path, () => this.#handle.statSync());
  }

  #transfer(
    verb: "read" | "write",
    bytes: Uint8Array,
    position: number,
    move: (rest: Uint8Array) => number,
  ): void {
    attempt(verb, this.path, () => {
      const seek = position !== this.#position;
      this.#position = NaN;
      if (seek) this.#handle.seekSync(position, Deno.SeekMode.Start);
      for (let done = 0; done < bytes.length;) {
        const count = move(done ? bytes.subarray(done) : bytes);
        if (count === 0) throw new Error("the device moved no bytes");
        done += count;
      }
      this.#position = position + bytes.length;
    });
  }
}
