/** The types and the columns of results that keep every digit. */

import { type Column, columnOf } from "../../column/column.ts";
import { fitsPrecision, formatDecimal, MAX_PRECISION } from "../../column/decimal.ts";
import { blankColumn, exactColumn, setExact, trimTails } from "../../column/exact.ts";
import { type Field, floatField, kindOf, typeOf } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import type { Scope } from "../scope.ts";

const FEWEST_MEAN_PLACES = 4;

export function decimalField(name: string, scale: number): Field {
  return { name, type: "nullable_decimal128", precision: MAX_PRECISION, scale };
}

/** A field for sums and differences of `source`. */
export function totalField(source: Field, name: string): Field {
  if (kindOf(source) === "float") return floatField(name);
  if (kindOf(source) === "decimal") return decimalField(name, source.scale!);
  return { name, type: typeOf(source).bits > 32 ? "nullable_i128" : "nullable_i64" };
}

/** The scale of a mean or a deviation of decimals. */
export function meanScale(source: Field): number {
  return Math.max(source.scale!, FEWEST_MEAN_PLACES);
}

/** A column of `totalField`. A decimal that passes 38 digits is an error. */
export function totalsBy(
  field: Field,
  groups: number,
  scope: Scope,
  total: (group: number) => number | bigint,
): Column {
  const column = blankColumn(field, groups);
  for (let group = 0; group < groups; group++) {
    const value = total(group);
    if (typeof value === "number") {
      column.values[group] = value;
    } else if (field.scale === undefined || fitsPrecision(value, MAX_PRECISION)) {
      setExact(column, group, value);
    } else {
      const message = `${quote(field.name)} is ${formatDecimal(value, field.scale)}, ` +
        `which has more than ${MAX_PRECISION} digits`;
      throw scope.error(message, "PULSE_DECIMAL_OVERFLOW", { label: field.name });
    }
  }
  return trimTails(column);
}

/** A field of `scale` places, or of floats if decimals cannot have so many. */
export function roundedField(name: string, scale: number): Field {
  return scale <= MAX_PRECISION ? decimalField(name, scale) : floatField(name);
}

/** Decimals of `scale` places, or floats with a warning if one of them passes 38 digits. */
export function roundedColumn(
  name: string,
  scale: number,
  scope: Scope,
  digits: readonly (bigint | null)[],
): Column {
  const field = roundedField(name, scale);
  if (field.scale && digits.every((each) => fitsPrecision(each ?? 0n, MAX_PRECISION))) {
    return exactColumn(field, digits);
  }
  const message = `${quote(name)} needs more than ${MAX_PRECISION} digits, and is given as f64`;
  scope.warn(scope.diagnostic(message, "PULSE_DECIMAL_PRECISION_LOSS", { label: name }));
  const floats = Float64Array.from(digits, (n) => n === null ? NaN : Number(`${n}e-${scale}`));
  return columnOf(floatField(name), floats);
}
