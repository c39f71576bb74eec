/** Values that become text. */

import { Buffer, isUtf8 } from "node:buffer";
import { MAX_TEXT_BYTES } from "../../codec/layout.ts";
import { floatScratch } from "../../column/buffers.ts";
import { type Limbs, NO_TAILS } from "../../column/column.ts";
import { GrowingDictionary } from "../../column/growing-dictionary.ts";
import type { PulseError } from "../../errors/pulse-error.ts";
import { grouped } from "../../errors/wording.ts";
import type { BytesConversion, NumberConversion, ValueType } from "./conversion.ts";
import type { NumberFormat } from "./read-numbers.ts";
import { type Place, viewOf } from "./source.ts";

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

/** Strings and binary values alike. */
export function text(place: Place): BytesConversion {
  const labels = new Labels(place);
  return {
    type: labels.type,
    stored: "bytes",
    convert: ({ bytes, starts, ends }) => labels.ofBytes(bytes, starts, ends),
  };
}

export function speltNumbers(
  place: Place,
  stored: NumberFormat,
  spell: (numbers: Limbs, row: number) => string,
): NumberConversion {
  const labels = new Labels(place);
  const convert = (numbers: Limbs): Limbs => {
    const { values } = numbers;
    return labels.spelt(values.length, (i) => Number.isNaN(values[i]) ? null : spell(numbers, i));
  };
  return { type: labels.type, stored, convert };
}

export function speltBytes(
  place: Place,
  spell: (view: DataView, start: number, end: number) => string,
): BytesConversion {
  const labels = new Labels(place);
  return {
    type: labels.type,
    stored: "bytes",
    convert({ bytes, starts, ends }): Limbs {
      const view = viewOf(bytes);
      return labels.spelt(
        starts.length,
        (i) => starts[i] < 0 ? null : spell(view, starts[i], ends[i]),
      );
    },
  };
}

/** Sixteen bytes each. */
export function uuids(place: Place): BytesConversion {
  return speltBytes(place, (view, start) => {
    const hex = Buffer.from(view.buffer, view.byteOffset + start, 16).toString("hex");
    return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  });
}
