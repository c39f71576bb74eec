/** Checks of kind, and the conversions that need no cast. */

import { MICROS_PER_DAY } from "../../column/calendar.ts";
import { columnOf } from "../../column/column.ts";
import { powerOfTen } from "../../column/decimal.ts";
import { type IsoTime, parseIsoTime } from "../../column/iso-time.ts";
import { numbersOf } from "../../column/numbers.ts";
import { quote } from "../../errors/wording.ts";
import type { Site } from "../site.ts";
import { derive } from "./derive.ts";
import { scaledUp } from "./exact.ts";
import { constantTerm } from "./leaves.ts";
import { retyped, type Term } from "./term.ts";
import {
  DATE,
  describe,
  fieldOfType,
  FLOAT,
  LARGEST_SAFE,
  NUMBERS,
  TIMES,
  timestampType,
  type ValueKind,
} from "./value-type.ts";

export const DAY = BigInt(MICROS_PER_DAY);

/** What an operand must be, and how to get there. */
export interface Need {
  readonly kinds: readonly ValueKind[];
  readonly name: string;
  readonly hint: string;
}

export const A_NUMBER: Need = {
  kinds: NUMBERS,
  name: "a number",
  hint: "Convert text with float() or int(), and take a date apart with year() or date_diff().",
};
export const AN_INTEGER: Need = { kinds: ["integer"], name: "an integer", hint: "Use int()." };
export const A_TEXT: Need = { kinds: ["text"], name: "text", hint: "Convert it with string()." };
export const A_CONDITION: Need = {
  kinds: ["boolean", "null"],
  name: "true or false",
  hint: 'Compare it with something, as in `x != 0` or `x == "yes"`.',
};
const A_TIME: Need = {
  kinds: TIMES,
  name: "a date or a timestamp",
  hint: 'Write a date in quotes, as in "2024-01-31", or convert a field with date().',
};

/** The term, if it is what `user` (an operator or a function) needs. */
export function checked(term: Term, need: Need, user: string, site: Site): Term {
  if (need.kinds.includes(term.type.kind)) return term;
  throw site.invalid(`${user} needs ${need.name}, but got ${described(term)}`, need.hint);
}

export function described({ type, field }: Term): string {
  return field ? `${describe(type)} (field ${quote(field.name)})` : describe(type);
}

/** The nearest doubles. With a `site`, an integer that is rounded on the way raises a warning. */
export function toFloat(term: Term, site?: Site): Term {
  const { type, constant } = term;
  if (type.kind === "float") return term;
  if (type.kind === "decimal" && constant !== undefined && constant !== null) {
    return constantTerm(FLOAT, Number(`${constant}e-${type.scale}`));
  }
  if (type.scale === 0 && type.bound <= LARGEST_SAFE) return retyped(term, FLOAT);
  const field = fieldOfType(type, "");
  return derive(FLOAT, [term], (pass) => ([{ values, tails }], out) => {
    if (type.scale > 0) numbersOf(columnOf(field, values, tails), out.values);
    else out.values.set(values);
    if (site === undefined || type.kind !== "integer" || tails.length === 0) return;
    pass.warnIfAny(
      values.length,
      (row) => tails[0][row] !== 0,
      "PULSE_EXPRESSION_PRECISION_LOSS",
      (code) => site.warning(code, ROUNDED),
    );
  });
}

export const ROUNDED = "an integer beyond 2^53 was rounded to a float";

/** A literal such as `2.5` that met no decimal becomes a float. */
export function settled(term: Term): Term {
  return term.type.kind === "decimal" && term.type.literal ? toFloat(term) : term;
}

/** An exact number as a decimal with at least as many digits after the point. */
export function toScale(term: Term, scale: number, site: Site): Term {
  const factor = powerOfTen(scale - term.type.scale), { literal, bound } = term.type;
  const type = { kind: "decimal", scale, bound: bound * factor, literal } as const;
  return factor === 1n ? retyped(term, type) : scaledUp(term, factor, type, site);
}

/** A date is its midnight. */
export function toTimestamp(term: Term, utc: boolean, site: Site): Term {
  const type = timestampType(utc);
  return term.type.kind === "date" ? scaledUp(term, DAY, type, site) : retyped(term, type);
}

/** A date or a timestamp. Constant text is read as ISO 8601. */
export function asTime(term: Term, user: string, site: Site): Term {
  if (typeof term.constant !== "string") return checked(term, A_TIME, user, site);
  const time = readTime(term.constant);
  if (time === undefined) {
    throw site.invalid(
      `${quote(term.constant)} is not a date or a timestamp`,
      'Write it as "2024-01-31" or "2024-01-31T09:30:00".',
    );
  }
  return time.hasTime
    ? constantTerm(timestampType(time.hasZone), time.micros)
    : constantTerm(DATE, time.micros / DAY);
}

/** ISO 8601, within the years that a timestamp or a date can hold. */
export function readTime(text: string): IsoTime | undefined {
  const time = parseIsoTime(text.trim());
  if (time === undefined) return undefined;
  const limit = time.hasTime ? timestampType(false).bound : DATE.bound * DAY;
  return -limit <= time.micros && time.micros <= limit ? time : undefined;
}
