import type { ReadableFile, SharedFile, WritableFile } from "./file-system.ts";
import { endedEarly } from "./io-error.ts";

/** Bytes that are read as a file. Workers can read them if they lie in shared memory. */
export class MemoryFile implements ReadableFile {
  constructor(readonly path: string, protected bytes: Uint8Array) {}

  get size(): number {
    return this.bytes.length;
  }

  readAt(target: Uint8Array, position: number): void {
    const end = position + target.length;
    if (target.length > 0 && end > this.size) throw endedEarly(this.path, end);
    target.set(this.bytes.subarray(position, end));
  }

  share(): SharedFile | undefined {
    const { buffer, byteOffset } = this.bytes;
    const shared = buffer instanceof SharedArrayBuffer && byteOffset === 0;
    return shared ? { path: this.path, buffer, size: this.size } : undefined;
  }

  close(): void {}
}

/** A file in memory that grows as it is written. */
export class GrowingMemoryFile extends MemoryFile implements WritableFile {
  constructor(path: string) {
    super(path, new Uint8Array(0));
  }

  writeAt(bytes: Uint8Array, position: number): void {
    const size = Math.max(this.size, position + bytes.length);
    let whole = new Uint8Array(this.bytes.buffer);
    if (whole.length < size) {
      whole = new Uint8Array(Math.max(size, whole.length * 2));
      whole.set(this.bytes);
    }
    whole.set(bytes, position);
    this.bytes = whole.subarray(0, size);
  }

  contents(): Uint8Array {
    return this.bytes;
  }
}
