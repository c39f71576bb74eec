import { rowScratch } from "../../column/buffers.ts";
import type { Limbs } from "../../column/column.ts";
import type { Field } from "../../column/field.ts";
import type { NumberFormat } from "./read-numbers.ts";

/** A field that has no name yet. */
export type ValueType = Omit<Field, "name">;

/** Value `i` is `bytes[starts[i] .. ends[i])`, or null if its start is negative. */
export interface Spans {
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** `convert` may overwrite its input, and its result is valid until it is called again. */
export interface NumberConversion {
  readonly type: ValueType;
  readonly stored: NumberFormat;
  convert(numbers: Limbs): Limbs;
}

export interface BytesConversion {
  readonly type: ValueType;
  readonly stored: "bytes";
  convert(spans: Spans): Limbs;
}

/** Turns values as a file stores them into the values of a field. */
export type Conversion = NumberConversion | BytesConversion;

/** Numbers that mean what they say. */
export function unchanged(stored: NumberFormat, type: ValueType["type"]): NumberConversion {
  return { type: { type }, stored, convert: (numbers) => numbers };
}

/** Gives spans to be filled, in reused buffers. */
export function spanScratch(): (bytes: Uint8Array, count: number) => Spans {
  const starts = rowScratch(), ends = rowScratch();
  return (bytes, count) => ({ bytes, starts: starts.take(count), ends: ends.take(count) });
}

/** Fills `spans` with values of `width` bytes laid end to end. */
export function spaceEvenly(spans: Spans, width: number): Spans {
  const { starts, ends } = spans;
  for (let i = 0; i < starts.length; i++) ends[i] = (starts[i] = i * width) + width;
  return spans;
}
