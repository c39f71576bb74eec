/** Values of a spec or a profile, read in the type of their field. */

import { formatDecimal, MAX_PRECISION, powerOfTen } from "../column/decimal.ts";
import type { StoredTypeName } from "../column/field-type.ts";
import { type Field, kindOf, typeOf } from "../column/field.ts";
import { encodeDescription } from "../codec/write-header.ts";
import { MAX_TEXT_BYTES } from "../codec/layout.ts";
import type { PulseError } from "../errors/pulse-error.ts";
import { grouped, quote } from "../errors/wording.ts";
import { type Literal, readLiteral } from "../operators/filter/literal.ts";
import type { Scope } from "../operators/scope.ts";
import type { SynthValue } from "./types.ts";

const LARGEST_F32 = (2 - 2 ** -23) * 2 ** 127;

interface Declared {
  readonly name: string;
  readonly type: StoredTypeName;
  readonly description?: string;
  readonly precision?: number;
  readonly scale?: number;
}

/** The field of the file. `utc` matters only for timestamps. */
export function declaredField(declared: Declared, utc: boolean, scope: Scope): Field {
  const { name, type, description, precision = MAX_PRECISION, scale = 0 } = declared;
  const field = { name, type, description }, kind = kindOf(field);
  encodeDescription(field);
  if (kind === "decimal") {
    if (scale > precision) throw scope.at("scale").error("is larger than the precision");
    return { ...field, precision, scale };
  }
  if (declared.precision || declared.scale) throw scope.error(`${type} has no precision or scale`);
  return kind === "timestamp" ? { ...field, utc } : field;
}

/** The least and the greatest stored integer of a field that is not a float. */
export function storedRange(field: Field): [bigint, bigint] {
  if (kindOf(field) !== "decimal") return [typeOf(field).min, typeOf(field).max];
  const largest = powerOfTen(field.precision!) - 1n;
  return [-largest, largest];
}

/** The same as doubles that lie inside it, or the finite range of a float. */
export function doubleRange(field: Field): [number, number] {
  const { kind, storage } = typeOf(field);
  const largest = storage === "f32" ? LARGEST_F32 : Number.MAX_VALUE;
  if (kind === "float") return [-largest, largest];
  const [min, max] = storedRange(field);
  const inward = (end: bigint): number => {
    const near = Number(end);
    return BigInt(near) ** 2n > end ** 2n ? near * (1 - Number.EPSILON) : near;
  };
  return [inward(min), inward(max)];
}

export function outOfRange(subject: string, field: Field, scope: Scope, hint?: string): PulseError {
  const { kind } = typeOf(field), spell = (end: bigint) => formatDecimal(end, field.scale ?? 0);
  const range = kind === "integer" || kind === "decimal"
    ? ` (${storedRange(field).map(spell).join(" to ")})`
    : "";
  const message = `${subject} does not fit field ${
    quote(field.name)
  }, which is ${field.type}${range}`;
  return scope.error(message, "PULSE_SYNTH_VALUE_OUT_OF_RANGE", { field: field.name }, hint);
}

/** The nearest values of the type on either side. Both must be in its range. */
export function nearestStored(value: SynthValue, field: Field, scope: Scope): Literal {
  let literal: Literal;
  try {
    literal = readLiteral(String(value), field, scope);
  } catch {
    const hint = "Write dates and times as 2024-01-31 or 2024-01-31T09:30:00, " +
      "booleans as true or false, and numbers with digits.";
    throw outOfRange(quote(String(value)), field, scope, hint);
  }
  const [min, max] = kindOf(field) === "float" ? doubleRange(field) : storedRange(field);
  if (literal.floor < min || literal.ceiling > max) throw outOfRange(String(value), field, scope);
  return literal;
}

/** A value that the field holds as it is; a float may be rounded. */
export function exactStored(value: SynthValue, field: Field, scope: Scope): number | bigint {
  const { floor, ceiling } = nearestStored(value, field, scope);
  if (floor === ceiling) return floor;
  const hint = "Round the value, or use a type or a `scale` that keeps its fraction.";
  throw outOfRange(String(value), field, scope, hint);
}

export function storedLabel(value: SynthValue, field: Field, scope: Scope): string {
  const label = String(value).toWellFormed();
  if (new TextEncoder().encode(label).length <= MAX_TEXT_BYTES) return label;
  throw outOfRange(
    `text of more than ${grouped(MAX_TEXT_BYTES)} bytes`,
    field,
    scope,
    "Shorten it.",
  );
}
