import type { Dictionary } from "../column/dictionary.ts";
import { type Field, typeOf } from "../column/field.ts";
import { pulseError } from "../errors/pulse-error.ts";
import { counted, grouped, quote } from "../errors/wording.ts";
import { appendTo } from "../storage/file-access.ts";
import type { WritableFile } from "../storage/file-system.ts";
import {
  FORMAT_VERSION,
  type Layout,
  MAGIC,
  MAX_DESCRIPTION_BYTES,
  MAX_FIELDS,
  MAX_TEXT_BYTES,
} from "./layout.ts";

const encoder = new TextEncoder();

/** Writes the header and the complete dictionaries. Returns where the records start. */
export function writeHeader(file: WritableFile, { slots }: Layout): number {
  if (slots.length === 0 || slots.length > MAX_FIELDS) {
    const message = `a .pulse file has 1 to ${grouped(MAX_FIELDS)} fields, ` +
      `not ${grouped(slots.length)}`;
    throw pulseError("SERVICE_RESOURCE", message, { fields: slots.length });
  }
  const out = new HeaderBuffer(appendTo(file));
  for (const byte of [...MAGIC, FORMAT_VERSION]) out.integer(byte, 1);
  out.integer(slots.length, 2);
  slots.forEach(({ field, byteOffset, bitPosition }, index) => {
    const type = typeOf(field), name = encoder.encode(field.name);
    if (name.length > MAX_TEXT_BYTES) throw tooLong(name.length, field, "name");
    out.integer(type.byte!, 1);
    out.text(name);
    out.integer(byteOffset, 4);
    out.integer(bitPosition, 1);
    out.integer(index, 2);
    out.text(encodeDescription(field));
    if (type.kind === "decimal") out.integer(field.precision! | field.scale! << 8, 2);
    if (type.kind === "timestamp") out.integer(field.utc ? 1 : 0, 1);
    if (type.kind === "text") writeDictionary(out, field, field.dictionary!);
  });
  return out.flush();
}

/** The bytes of a field's description, if they are few enough. */
export function encodeDescription(field: Pick<Field, "name" | "description">): Uint8Array {
  const bytes = encoder.encode(field.description ?? "");
  if (bytes.length <= MAX_DESCRIPTION_BYTES) return bytes;
  throw pulseError(
    "PULSE_IMPORT_DESCRIPTION_TOO_LONG",
    `the description of field ${quote(field.name)} has ${counted(bytes.length, "byte")}; ` +
      `the most is ${grouped(MAX_DESCRIPTION_BYTES)}`,
    { field: field.name, bytes: bytes.length },
  );
}

function writeDictionary(out: HeaderBuffer, field: Field, dictionary: Dictionary): void {
  const most = Number(typeOf(field).max) + 1;
  if (dictionary.size > most) {
    const value = dictionary.text(most);
    throw pulseError(
      "PULSE_IMPORT_CATEGORICAL_OVERFLOW",
      `field ${quote(field.name)} has ${counted(dictionary.size, "label")}, but ${field.type} ` +
        `holds ${grouped(most)}; the first one too many is ${quote(value)}`,
      { field: field.name, max_entries: most, value },
    );
  }
  out.integer(dictionary.size, 4);
  const { bytes, offsets } = dictionary.entries();
  for (let id = 0; id < dictionary.size; id++) {
    const start = offsets[id], end = offsets[id + 1];
    if (end - start > MAX_TEXT_BYTES) throw tooLong(end - start, field, "value");
    out.text(bytes, start, end);
  }
}

function tooLong(bytes: number, field: Field, what: "name" | "value"): Error {
  return pulseError(
    "SERVICE_RESOURCE",
    `field ${quote(field.name)} has a ${what} of ${counted(bytes, "byte")}; ` +
      `the most is ${grouped(MAX_TEXT_BYTES)}`,
    { field: field.name, bytes },
    `Shorten the ${what}, or leave the field out.`,
  );
}

/** Little-endian output through a buffer, so that a large dictionary is not held twice. */
class HeaderBuffer {
  readonly #bytes = new Uint8Array(1 << 17);
  readonly #write: (bytes: Uint8Array) => void;
  #length = 0;
  #written = 0;

  constructor(write: (bytes: Uint8Array) => void) {
    this.#write = write;
  }

  integer(value: number, width: number): void {
    if (this.#length + width > this.#bytes.length) this.flush();
    for (let i = 0; i < width; i++) this.#bytes[this.#length++] = value >>> 8 * i;
  }

  text(source: Uint8Array, start = 0, end = source.length): void {
    const bytes = this.#bytes;
    this.integer(end - start, 2);
    if (this.#length + end - start > bytes.length) this.flush();
    // Most labels are too short to pay for a view and a call of `set`.
    let at = this.#length;
    while (start < end) bytes[at++] = source[start++];
    this.#length = at;
  }

  /** Returns the bytes written so far. */
  flush(): number {
    this.#write(this.#bytes.subarray(0, this.#length));
    this.#written += this.#length;
    this.#length = 0;
    return this.#written;
  }
}
