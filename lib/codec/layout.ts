import { type Field, typeOf } from "../column/field.ts";

export const MAGIC: Uint8Array = new TextEncoder().encode("PULSE\0\0\0");
export const FORMAT_VERSION = 1;

export const MAX_FIELDS = 0xffff;
/** Of a field's name, and of a label. */
export const MAX_TEXT_BYTES = 0xffff;
export const MAX_DESCRIPTION_BYTES = 1000;

/** A field and its place in a record. */
export interface Slot {
  readonly field: Field;
  readonly byteOffset: number;
  readonly bitPosition: number;
}

export interface Layout {
  readonly slots: readonly Slot[];
  readonly recordSize: number;
}

/** Places fields in order. Packed neighbours share a byte from the low bit up while they fit. */
export function layOut(fields: readonly Field[]): Layout {
  let nextBit = 0;
  const slots = fields.map((field) => {
    const { bits, packed } = typeOf(field);
    if (!packed || nextBit % 8 + bits > 8) nextBit = Math.ceil(nextBit / 8) * 8;
    const slot = { field, byteOffset: Math.floor(nextBit / 8), bitPosition: nextBit % 8 };
    nextBit += bits;
    return slot;
  });
  return { slots, recordSize: Math.ceil(nextBit / 8) };
}
