/** From the values of a column to its stored type. */

import { MAX_PRECISION, powerOfTen } from "../../column/decimal.ts";
import { narrowestType, nullableName } from "../../column/field-type.ts";
import { type Field, type FieldInfo, typeOf } from "../../column/field.ts";
import { pulseError } from "../../errors/pulse-error.ts";
import { quote } from "../../errors/wording.ts";
import type { Extent } from "./extent.ts";

/** Halfway from the largest 32-bit float to the next power of two, where rounding overflows. */
const BEYOND_FLOAT32 = 2 ** 128 - 2 ** 103;

/** Whether a value that is not null can be stored in `field`. */
export function holds(field: FieldInfo, value: number | bigint): boolean {
  const type = typeOf(field);
  if (type.kind === "float") {
    const size = Math.abs(Number(value));
    return type.storage === "f64" || size < BEYOND_FLOAT32 || size === Infinity;
  }
  if (type.kind !== "decimal") return value >= type.min && value <= type.max;
  return (value < 0 ? -value : value) < powerOfTen(field.precision!);
}

/** Whether all values are sure to fit. An infinity may hide a float that is too large. */
export function fits(field: FieldInfo, { min, max, nulls }: Extent): boolean {
  const { nullable, storage } = typeOf(field);
  if (nulls && !nullable) return false;
  if (min > max) return true;
  if (storage === "f32" && (min === -Infinity || max === Infinity)) return false;
  return holds(field, min) && holds(field, max);
}

/** `field` with the narrowest stored type of its kind that holds `extent`. */
export function narrowed(field: Field, extent: Extent): Field {
  const { kind, storage } = typeOf(field), { nulls } = extent;
  const withNulls = (type: Field["type"]): Field["type"] => nulls ? nullableName(type) : type;
  if (kind === "float") return { ...field, type: withNulls(storage === "f32" ? "f32" : "f64") };
  const [min, max] = extent.min > extent.max ? [0n, 0n] : [BigInt(extent.min), BigInt(extent.max)];
  const type = narrowestType(kind === "json" ? "text" : kind, nulls, min, max);
  if (type !== undefined && kind !== "decimal") return { ...field, type: type.name };
  const decimal = { ...field, type: withNulls("decimal128"), scale: field.scale ?? 0 };
  const found = kind === "integer" || kind === "decimal"
    ? [field.precision ?? MAX_PRECISION, MAX_PRECISION]
      .map((precision) => ({ ...decimal, precision })).find((wider) => fits(wider, extent))
    : undefined;
  if (found !== undefined) return found;
  throw pulseError(
    "ENCODING_TYPE_MISMATCH",
    `no stored type holds field ${quote(field.name)}, whose values run from ${min} to ${max}`,
    { field: field.name },
    "Leave out the extreme values, or store the field as f64 or as text.",
  );
}
