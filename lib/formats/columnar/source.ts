import { diagnostic, type Warn } from "../../errors/diagnostic.ts";
import type { ErrorCode } from "../../errors/codes.ts";
import { messageOf, PulseError, pulseError, toPulseError } from "../../errors/pulse-error.ts";
import { grouped, quote } from "../../errors/wording.ts";
import type { ReadableFile } from "../../storage/file-system.ts";

/** A file may unpack to this many bytes and cells, plus `MOST_EXPANSION` times its own size. */
const FREE_EXPANSION = 2 ** 28;
const MOST_EXPANSION = 10_000;

/** Of structs, lists and maps inside one another. */
export const MAX_NESTING = 64;

/**
 * A Parquet or Arrow file that is being read. Decoders throw a plain `Error` that says what is
 * damaged; `guard` gives it the code, the file and the place.
 */
export class Source {
  readonly name: string;
  #allowance: number;

  constructor(readonly file: ReadableFile, readonly format: string, readonly warn: Warn) {
    this.name = JSON.stringify(file.path);
    this.#allowance = FREE_EXPANSION + MOST_EXPANSION * file.size;
  }

  /** Checks the range before `allocate` is asked for memory. */
  read(
    position: number,
    length: number,
    allocate = (length: number): Uint8Array => new Uint8Array(length),
  ): Uint8Array {
    if (!(position >= 0 && length >= 0 && position + length <= this.file.size)) {
      throw new Error("it ends before its data does");
    }
    const bytes = allocate(length);
    this.file.readAt(bytes, position);
    return bytes;
  }

  /** Whether the ASCII `text` is at `position`. */
  has(text: string, position: number): boolean {
    if (position < 0 || position + text.length > this.file.size) return false;
    return String.fromCharCode(...this.read(position, text.length)) === text;
  }

  /** Counts bytes or cells that are about to be unpacked. */
  spend(amount: number): void {
    this.foresee(amount);
    this.#allowance -= amount;
  }

  /** Refuses at once what would be refused part of the way through. */
  foresee(amount: number): void {
    if (amount <= this.#allowance) return;
    throw this.error(
      "SERVICE_RESOURCE",
      `expands to more than ${grouped(MOST_EXPANSION)} times its size`,
      "If the file is sound, save it again with less compression or in smaller row groups.",
    );
  }

  guard<T>(place: string | (() => string), work: () => T): T {
    try {
      return work();
    } catch (thrown) {
      if (thrown instanceof PulseError) throw thrown;
      if (/allocation failed/.test(messageOf(thrown))) throw toPulseError(thrown);
      const cause = thrown instanceof RangeError || thrown instanceof TypeError
        ? "a part is missing or cut short"
        : messageOf(thrown);
      const error = this.damage(`${cause} (${typeof place === "string" ? place : place()})`);
      error.cause = thrown;
      throw error;
    }
  }

  damage(cause: string): PulseError {
    return this.error(
      "DATA_PARSE",
      `is not a valid ${this.format} file: ${cause}`,
      "Check that the format is the right one, then fetch a complete copy or save the file again.",
    );
  }

  unsupported(feature: string, hint?: string): PulseError {
    return this.error("PULSE_FORMAT_UNSUPPORTED", `uses ${feature}, which Pulse cannot read`, hint);
  }

  /** `predicate` goes on from the file's name. */
  error(code: ErrorCode, predicate: string, hint?: string): PulseError {
    return pulseError(code, `${this.name} ${predicate}`, { path: this.file.path }, hint);
  }
}

/** A column of a source, to which warnings and errors about values point. */
export class Place {
  readonly #warned = new Set<string>();

  constructor(readonly source: Source, readonly column: string) {}

  /** Each warning is given once. */
  warn(code: ErrorCode, predicate: string): void {
    if (this.#warned.has(predicate)) return;
    this.#warned.add(predicate);
    this.source.warn(diagnostic(code, this.#message(predicate), this.#details()));
  }

  error(code: ErrorCode, predicate: string, hint: string): PulseError {
    return pulseError(code, this.#message(predicate), this.#details(), hint);
  }

  #message(predicate: string): string {
    return `column ${quote(this.column)} of ${this.source.name} ${predicate}`;
  }

  #details(): Record<string, string> {
    return { path: this.source.file.path, column: this.column };
  }
}

/** A size or a position from a file's metadata, which may be anything if that is damaged. */
export function countOf(value: unknown, what: string): number {
  const count = typeof value === "bigint" ? Number(value) : value;
  if (typeof count === "number" && Number.isSafeInteger(count) && count >= 0) return count;
  throw new Error(`${what} is missing or out of range`);
}
