/** How two operands of a comparison are brought to one unit without rounding. */

import { divideFloor, powerOfTen } from "../../column/decimal.ts";
import { shortestFloat32 } from "../../column/json-value.ts";
import { quote } from "../../errors/wording.ts";
import type { Site } from "../site.ts";
import { asTime, DAY, readTime, toFloat } from "../terms/convert.ts";
import type { Term } from "../terms/term.ts";
import { mismatch } from "../terms/unify.ts";
import { TIMES, type ValueType } from "../terms/value-type.ts";

/** Two numbers, two texts or two times. ISO text beside a time is read as one. */
export function comparable(left: Term, right: Term, user: string, site: Site): [Term, Term] {
  if (TIMES.includes(left.type.kind) || TIMES.includes(right.type.kind)) {
    return [asTime(left, user, site), asTime(right, user, site)];
  }
  if ((left.type.kind === "text") === (right.type.kind === "text")) return [left, right];
  throw mismatch(left, right, user, site);
}

/** A bare date stands for midnight, which surprises whoever meant the whole day. */
export function warnIfMidnight({ field, type }: Term, { constant }: Term, site: Site): void {
  if (field === undefined || type.kind !== "timestamp" || typeof constant !== "string") return;
  if (readTime(constant)?.hasTime !== false) return;
  site.expression.surroundings.warn(site.diagnostic(
    "PULSE_FILTER_DATE_AS_MIDNIGHT",
    `field ${quote(field.name)} has times of day, and ${quote(constant)} means 00:00 only`,
    { field: field.name },
    "To take in the whole day, compare date() of the field. Otherwise write the time as well.",
  ));
}

/** What to multiply the stored integers of `type` by, to reach the finer unit of the two. */
export function factorBeside(type: ValueType, other: ValueType): bigint {
  if (type.kind === "date" && other.kind === "timestamp") return DAY;
  return powerOfTen(Math.max(other.scale - type.scale, 0));
}

/** A constant in the stored unit of the values that it is compared with. */
export interface Threshold {
  /** Rounded down. A number for floats, else a bigint. */
  readonly value: number | bigint;
  /** False if rounding changed it, so that no value can equal it. */
  readonly attainable: boolean;
}

/** None if `other` is not a constant, or is a float beside an exact type. */
export function thresholdOf(other: Term, type: ValueType): Threshold | undefined {
  if (other.constant === undefined || other.constant === null) return undefined;
  if (type.kind === "float") {
    const value = toFloat(other).constant as number, single = Math.fround(value);
    // A 32-bit float equals the number that it is shown as.
    const shown = type.single && Number.isFinite(single) && shortestFloat32(single) === value;
    return { value: shown ? single : value, attainable: true };
  }
  if (other.type.kind === "float") return undefined;
  const fine = BigInt(other.constant) * factorBeside(other.type, type);
  const unit = factorBeside(type, other.type), value = divideFloor(fine, unit);
  return { value, attainable: value * unit === fine };
}
