/** Reads the `default` of a lag or a lead in the type of its field. */

import { MICROS_PER_DAY } from "../../column/calendar.ts";
import { type Column, columnOf } from "../../column/column.ts";
import { fitsPrecision, MAX_PRECISION, parseDecimal, rescale } from "../../column/decimal.ts";
import { exactColumn } from "../../column/exact.ts";
import { narrowestType } from "../../column/field-type.ts";
import { type Field, floatField, kindOf, typeOf } from "../../column/field.ts";
import { parseIsoTime } from "../../column/iso-time.ts";
import { quote } from "../../errors/wording.ts";
import type { Scope } from "../scope.ts";
import { INVALID } from "./frame.ts";

const BOOLEANS = new Map([["false", 0n], ["true", 1n], ["0", 0n], ["1", 1n]]);

const EXAMPLES = new Map([
  ["boolean", "true or false"],
  ["date", 'a date such as "2024-01-31"'],
  ["timestamp", 'a time such as "2024-01-31T09:30:00"'],
]);

/** A column of that one value. Its field is `field`, widened if the value needs it. */
export function readFallback(field: Field, text: string, scope: Scope): Column {
  const column = parse(field, text);
  if (column !== undefined) return column;
  const wanted = EXAMPLES.get(kindOf(field)) ?? "a number that the field can hold";
  throw scope.error(`${quote(text)} is no ${field.type}`, INVALID, {}, `Give ${wanted}, or null.`);
}

function parse(field: Field, text: string): Column | undefined {
  const exact = (value?: bigint): Column | undefined =>
    value === undefined ? undefined : exactColumn(field, [value]);
  switch (kindOf(field)) {
    case "boolean":
      return exact(BOOLEANS.get(text));
    case "date": {
      const time = parseIsoTime(text);
      return exact(time && !time.hasTime ? time.micros / BigInt(MICROS_PER_DAY) : undefined);
    }
    case "timestamp":
      return exact(parseIsoTime(text)?.micros);
    case "float":
      return parseFloating(field, text);
    default:
      return parseExact(field, text);
  }
}

function parseFloating(field: Field, text: string): Column | undefined {
  if (parseDecimal(text) === undefined && !/^-?Infinity$/.test(text)) return undefined;
  const value = typeOf(field).storage === "f32" ? Math.fround(Number(text)) : Number(text);
  return columnOf(field, Float64Array.of(value));
}

function parseExact(field: Field, text: string): Column | undefined {
  const value = parseDecimal(text), type = typeOf(field), scale = field.scale ?? 0;
  if (value === undefined) return undefined;
  const digits = rescale(value, scale);
  if (rescale({ digits, scale }, value.scale) !== value.digits) {
    return type.bits <= 32 ? parseFloating(floatField(field.name), text) : undefined;
  }
  if (!fitsPrecision(digits, MAX_PRECISION)) return undefined;
  if (type.kind === "decimal") {
    const precision = fitsPrecision(digits, field.precision!) ? field.precision : MAX_PRECISION;
    return exactColumn({ ...field, precision }, [digits]);
  }
  const min = digits < type.min ? digits : type.min, max = digits > type.max ? digits : type.max;
  const wide = narrowestType("integer", true, min, max)?.name ?? "nullable_i128";
  return exactColumn({ ...field, type: wide }, [digits]);
}
