/** Gathers from a column that is read at random again and again, as a join's right side is. */

import { type Column, columnOf, type Limbs } from "../../column/column.ts";
import type { Field } from "../../column/field.ts";
import { reusedRoom, takeOrNull } from "./take.ts";

/** A longer column is out of the processor's cache in any layout, and is not worth a copy. */
export const MOST_COPIED_ROWS = 1 << 20;

const NULL_BYTE = 255;
const BYTE_VALUES = Float64Array.from({ length: 256 }, (_, n) => n === NULL_BYTE ? NaN : n);

/** `takeOrNull`, into a reused buffer. */
export type Taker = (rows: Int32Array) => Column;

/** In the copies, row `r` is at `r + 1`, behind a null for row -1, so the loops need no branch. */
export function takerOf(field: Field, source: Limbs): Taker {
  const room = reusedRoom(), { values, tails } = source;
  if (values.length > MOST_COPIED_ROWS || tails.length > 0) {
    return (rows) => takeOrNull(field, source, rows, room);
  }
  const bytes = asBytes(values);
  if (bytes) return (rows) => columnOf(field, gatherBytes(bytes, rows, room(0, rows.length)));
  const floats = new Float64Array(values.length + 1);
  floats[0] = NaN;
  floats.set(values, 1);
  return (rows) => columnOf(field, gatherFloats(floats, rows, room(0, rows.length)));
}

function asBytes(values: Float64Array): Uint8Array | undefined {
  const bytes = new Uint8Array(values.length + 1);
  bytes[0] = NULL_BYTE;
  for (let row = 0; row < values.length; row++) {
    const value = values[row], byte = value === value ? value & 255 : NULL_BYTE;
    if (!Object.is(BYTE_VALUES[byte], value)) return undefined;
    bytes[row + 1] = byte;
  }
  return bytes;
}

function gatherBytes(bytes: Uint8Array, rows: Int32Array, target: Float64Array): Float64Array {
  for (let i = 0; i < rows.length; i++) target[i] = BYTE_VALUES[bytes[(rows[i] + 1) | 0]];
  return target;
}

/** Four at a time, so that more misses of the cache are under way at once. */
function gatherFloats(floats: Float64Array, rows: Int32Array, target: Float64Array): Float64Array {
  let i = 0;
  for (const end = rows.length - 3; i < end; i += 4) {
    const a = floats[(rows[i] + 1) | 0], b = floats[(rows[i + 1] + 1) | 0];
    const c = floats[(rows[i + 2] + 1) | 0], d = floats[(rows[i + 3] + 1) | 0];
    target[i] = a;
    target[i + 1] = b;
    target[i + 2] = c;
    target[i + 3] = d;
  }
  for (; i < rows.length; i++) target[i] = floats[rows[i] + 1];
  return target;
}
