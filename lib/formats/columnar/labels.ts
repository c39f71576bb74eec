import { viewOf } from "../../column/byte-view.ts";
import { Buffer, isAscii, isUtf8 } from "node:buffer";
import { MAX_TEXT_BYTES } from "../../codec/layout.ts";
import { floatScratch, grown, rowScratch } from "../../column/buffers.ts";
import { type Limbs, NO_TAILS } from "../../column/column.ts";
import { GrowingDictionary } from "../../column/growing-dictionary.ts";
import { KEY_OVERREAD } from "../../column/label-keys.ts";
import type { PulseError } from "../../errors/pulse-error.ts";
import { grouped } from "../../errors/wording.ts";
import type { ValueType } from "./conversion.ts";
import type { Place } from "./source.ts";

export function tooLong(place: Place): PulseError {
  return place.error(
    "SERVICE_RESOURCE",
    `has a value of more than ${grouped(MAX_TEXT_BYTES)} bytes, which is the most a cell holds`,
    "Save the file again without that column, or with its values shortened or split.",
  );
}

/** The dictionary of one text column, within the limits on a cell and on expansion. */
export class Labels {
  readonly #dictionary = new GrowingDictionary();
  readonly #ids = floatScratch();
  readonly #bounds = rowScratch();
  #padded: Uint8Array = new Uint8Array(0);
  readonly type: ValueType = { type: "nullable_categorical_u32", dictionary: this.#dictionary };

  constructor(readonly place: Place) {}

  /** The ids of `count` values, where `spell` gives null for a null. */
  spelt(count: number, spell: (index: number) => string | null): Limbs {
    const values = this.#ids.take(count);
    for (let i = 0; i < count; i++) {
      const text = spell(i);
      values[i] = text === null ? NaN : this.#idOfText(text);
    }
    return { values, tails: NO_TAILS };
  }

  /** Bytes that are not UTF-8 become base64. */
  ofBytes(bytes: Uint8Array, starts: Int32Array, ends: Int32Array): Limbs {
    const dictionary = this.#dictionary, values = this.#ids.take(starts.length);
    if (this.#internAscii(bytes, starts, ends, values)) return { values, tails: NO_TAILS };
    for (let i = 0; i < values.length; i++) {
      const start = starts[i];
      if (start < 0) {
        values[i] = NaN;
        continue;
      }
      const id = dictionary.find(bytes, start, ends[i]);
      values[i] = id >= 0 ? id : this.#add(bytes, start, ends[i]);
    }
    return { values, tails: NO_TAILS };
  }

  /** The usual case needs no check of each label, and so can look many up at once. */
  #internAscii(
    bytes: Uint8Array,
    starts: Int32Array,
    ends: Int32Array,
    ids: Float64Array,
  ): boolean {
    const bounds = this.#bounds.take(2 * ids.length);
    const first = starts.find((start) => start >= 0) ?? 0;
    let last = first;
    for (let i = 0; i < ids.length; i++) {
      const start = starts[i], length = start < 0 ? 0 : ends[i] - start;
      if (length > MAX_TEXT_BYTES || (length > 0 && start < first)) return false;
      if (length > 0 && ends[i] > last) last = ends[i];
      bounds[2 * i] = length > 0 ? start - first : 0;
      bounds[2 * i + 1] = length > 0 ? ends[i] - first : start < 0 ? 0 : -1;
    }
    const used = bytes.subarray(first, last), dictionary = this.#dictionary;
    if (!isAscii(used)) return false;
    (this.#padded = grown(this.#padded, used.length + KEY_OVERREAD)).set(used);
    const held = dictionary.entries().offsets[dictionary.size];
    dictionary.internAll({ view: viewOf(this.#padded), bounds, first: 0, stride: 2 }, ids);
    this.place.source.spend(dictionary.entries().offsets[dictionary.size] - held);
    return true;
  }

  #add(bytes: Uint8Array, start: number, end: number): number {
    this.#admit(end - start);
    let at = start;
    while (at < end && bytes[at] < 128) at++;
    if (at === end || isUtf8(bytes.subarray(at, end))) {
      return this.#dictionary.intern(bytes, start, end);
    }
    this.place.warn(
      "PULSE_FORMAT_VALUE_CHANGED",
      "has values that are not UTF-8, and those are read as base64",
    );
    const value = Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start);
    return this.#idOfText(value.toString("base64"));
  }

  #idOfText(text: string): number {
    const id = this.#dictionary.internText(text), { offsets } = this.#dictionary.entries();
    this.#admit(offsets[id + 1] - offsets[id]);
    return id;
  }

  #admit(length: number): void {
    if (length > MAX_TEXT_BYTES) throw tooLong(this.place);
    this.place.source.spend(length);
  }
}
