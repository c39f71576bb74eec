/** Exact values of different types differ only in their unit. */

import { MICROS_PER_DAY } from "../../column/calendar.ts";
import { type Column, columnOf, type Limbs } from "../../column/column.ts";
import { powerOfTen } from "../../column/decimal.ts";
import type { Kind } from "../../column/field-type.ts";
import { blankColumn, exactAt, setExact, trimTails } from "../../column/exact.ts";
import { type Field, kindOf } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import type { Scope } from "../scope.ts";

const FAMILIES: Readonly<Partial<Record<Kind, Kind>>> = {
  float: "integer",
  decimal: "integer",
  timestamp: "date",
};

/** The same for fields whose values can be equal: all numbers, or dates and timestamps. */
export function familyOf(field: Field): Kind {
  return FAMILIES[kindOf(field)] ?? kindOf(field);
}

export function described(field: Field): string {
  return `${quote(field.name)} is ${kindOf(field)} (${field.type})`;
}

export function warnOfMixedZones(fields: readonly Field[], scope: Scope): void {
  const zoned = fields.find(({ utc }) => utc === true);
  const plain = fields.find((field) => kindOf(field) === "timestamp" && !field.utc);
  if (!zoned || !plain) return;
  const message = `${quote(plain.name)} has no time zone, and is taken to be in UTC, ` +
    `as ${quote(zoned.name)} is`;
  scope.warn(scope.diagnostic(message, "PULSE_RESHAPE_ZONE_ASSUMED", { field: plain.name }));
}

/** How many stored units make a one, or a day. */
function unitsOf(field: Field): bigint {
  return kindOf(field) === "timestamp" ? BigInt(MICROS_PER_DAY) : powerOfTen(field.scale ?? 0);
}

/** The values of `column` in the unit of `field`; null where they are no whole number of it. */
export function inUnitOf(field: Field, column: Column): Limbs {
  const from = unitsOf(column.field), to = unitsOf(field);
  if (from === to) return column;
  const [times, over] = to > from ? [to / from, 1n] : [1n, from / to];
  const { values } = column, factor = Number(times), divisor = Number(over);
  const result = blankColumn({ name: "", type: "nullable_i128" }, values.length);
  for (let row = 0; row < values.length; row++) {
    const product = values[row] * factor;
    if (Math.abs(product) <= Number.MAX_SAFE_INTEGER) {
      if (product % divisor === 0) result.values[row] = product / divisor;
    } else if (product === product) {
      const exact = exactAt(column, row) * times;
      if (exact % over === 0n) setExact(result, row, exact / over);
    }
  }
  return trimTails(columnOf(field, result.values, result.tails));
}
