import { FixedDictionary } from "../column/dictionary.ts";
import type { Dictionary, Entries } from "../column/dictionary.ts";
import { counted } from "../errors/wording.ts";
import { readBytes } from "../storage/file-access.ts";
import type { ReadableFile } from "../storage/file-system.ts";
import { damage } from "./damage.ts";

const WINDOW_BYTES = 1 << 16;
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Reads a header front to back through a small window, and never past the end of the file. */
export class HeaderCursor {
  position = 0;
  readonly size: number;
  readonly #file: ReadableFile;
  readonly #window: Uint8Array;
  #windowStart = 0;
  #windowEnd = 0;

  constructor(file: ReadableFile) {
    this.#file = file;
    this.size = file.size;
    this.#window = new Uint8Array(Math.min(WINDOW_BYTES, this.size));
  }

  /** Valid until the next read. */
  bytes(length: number): Uint8Array {
    const at = this.#advance(length);
    return this.#window.subarray(at, at + length);
  }

  u8(): number {
    return this.#window[this.#advance(1)];
  }

  u16(): number {
    const at = this.#advance(2);
    return this.#window[at] | this.#window[at + 1] << 8;
  }

  u32(): number {
    return this.u16() + this.u16() * 0x10000;
  }

  text(): string {
    const position = this.position, bytes = this.bytes(this.u16());
    try {
      return decoder.decode(bytes);
    } catch {
      throw damage(this.#file.path, `the text at byte ${position} is not UTF-8`, { position });
    }
  }

  /** Steps over `count` labels, and keeps only where they are. */
  dictionary(count: number): Dictionary {
    const file = this.#file, start = this.position;
    if (count * 2 > this.size - start) {
      const labels = counted(count, "label");
      throw damage(file.path, `it is too short for the ${labels} announced at byte ${start - 4}`);
    }
    for (let left = count; left > 0;) left = this.#skipLabels(left);
    this.#require(0);
    const length = this.position - start;
    return new FixedDictionary(count, () => unpackEntries(readBytes(file, start, length), count));
  }

  /** Steps over the labels whose lengths are in the window, and returns how many are left. */
  #skipLabels(count: number): number {
    let at = this.#advance(2);
    const window = this.#window, last = this.#windowEnd - this.#windowStart - 2;
    for (; count > 0 && at <= last; count--) at += 2 + (window[at] | window[at + 1] << 8);
    this.position = this.#windowStart + at;
    return count;
  }

  #require(length: number): void {
    if (this.position + length <= this.size) return;
    throw damage(this.#file.path, `it is cut off inside its header, at byte ${this.size}`, {
      position: this.size,
    });
  }

  /** Moves on by `length` bytes, and tells where they are in the window. */
  #advance(length: number): number {
    if (this.position + length > this.#windowEnd) {
      this.#require(length);
      this.#windowStart = this.position;
      this.#windowEnd = Math.min(this.size, this.position + this.#window.length);
      this.#file.readAt(this.#window.subarray(0, this.#windowEnd - this.position), this.position);
    }
    this.position += length;
    return this.position - length - this.#windowStart;
  }
}

/** Squeezes the length prefixes out of a dictionary block, in place. */
function unpackEntries(bytes: Uint8Array, count: number): Entries {
  const offsets = new Uint32Array(count + 1);
  for (let id = 0, from = 0, to = 0; id < count; id++) {
    const end = from + 2 + (bytes[from] | bytes[from + 1] << 8);
    for (from += 2; from < end;) bytes[to++] = bytes[from++];
    offsets[id + 1] = to;
  }
  return { bytes, offsets };
}
