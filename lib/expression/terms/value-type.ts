import { MAX_PRECISION, powerOfTen } from "../../column/decimal.ts";
import type { Dictionary } from "../../column/dictionary.ts";
import { type Kind, typeNamed } from "../../column/field-type.ts";
import { type Field, floatField, typeOf } from "../../column/field.ts";

/** `null` is the kind of `nil`, which fits anywhere. */
export type ValueKind = Exclude<Kind, "json"> | "null";

export interface ValueType {
  readonly kind: ValueKind;
  /** Digits after the point; 0 for all but decimals. */
  readonly scale: number;
  /** No stored integer is further from zero. Not meaningful for floats and text. */
  readonly bound: bigint;
  /** A number made of literals alone. It is exact beside a decimal, and else a float. */
  readonly literal?: boolean;
  /** A float that is stored in 32 bits. */
  readonly single?: boolean;
  readonly utc?: boolean;
  readonly dictionary?: Dictionary;
}

export const LARGEST_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
export const LARGEST_I64: bigint = typeNamed("i64").max;
export const LARGEST_EXACT: bigint = powerOfTen(MAX_PRECISION) - 1n;

export const NULL: ValueType = { kind: "null", scale: 0, bound: 0n };
export const BOOLEAN: ValueType = { kind: "boolean", scale: 0, bound: 1n };
export const FLOAT: ValueType = { kind: "float", scale: 0, bound: 0n };
export const DATE: ValueType = { kind: "date", scale: 0, bound: typeNamed("i32").max };

export const NUMBERS: readonly ValueKind[] = ["integer", "float", "decimal", "boolean"];
export const TIMES: readonly ValueKind[] = ["date", "timestamp"];

export function integerType(bound: bigint): ValueType {
  return { kind: "integer", scale: 0, bound };
}

export function timestampType(utc: boolean): ValueType {
  return { kind: "timestamp", scale: 0, bound: LARGEST_I64, utc };
}

export function textType(dictionary: Dictionary): ValueType {
  return { kind: "text", scale: 0, bound: 0n, dictionary };
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** A literal such as `1e300`, which no column of decimals could hold. It counts as a float. */
export function isOversized({ kind, literal, scale, bound }: ValueType): boolean {
  return kind === "decimal" && literal === true && (scale > MAX_PRECISION || bound > LARGEST_EXACT);
}

/** The same type, with values past 38 digits left to the check for overflow. */
export function capped(type: ValueType): ValueType {
  return type.bound > LARGEST_EXACT ? { ...type, bound: LARGEST_EXACT } : type;
}

export function typeOfField(field: Field): ValueType {
  const { kind, storage, min, max } = typeOf(field);
  if (kind === "text" || kind === "json") return textType(field.dictionary!);
  if (kind === "float") return { ...FLOAT, single: storage === "f32" };
  if (kind === "decimal") {
    return { kind, scale: field.scale!, bound: powerOfTen(field.precision!) - 1n };
  }
  return { kind, scale: 0, bound: max > -min ? max : -min, utc: field.utc };
}

export function fieldOfType(type: ValueType, name: string): Field {
  const { kind, scale, bound, utc, dictionary } = type;
  switch (kind) {
    case "null":
    case "float":
      return floatField(name);
    case "boolean":
      return { name, type: "nullable_bool" };
    case "integer":
      return { name, type: bound <= LARGEST_I64 ? "nullable_i64" : "nullable_i128" };
    case "decimal": {
      const precision = Math.max(String(bound).length, scale);
      return { name, type: "nullable_decimal128", precision, scale };
    }
    case "date":
      return { name, type: "nullable_date" };
    case "timestamp":
      return { name, type: "nullable_timestamp", utc: utc === true };
    case "text":
      return { name, type: "nullable_categorical_u32", dictionary };
  }
}

/** The kind as a message names it. */
export function describe({ kind, literal }: ValueType): string {
  if (literal) return "a number";
  if (kind === "text" || kind === "null") return kind;
  return kind === "integer" ? "an integer" : `a ${kind}`;
}
