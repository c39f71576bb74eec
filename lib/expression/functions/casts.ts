import {
  type Decimal,
  divideFloor,
  formatDecimal,
  MAX_PRECISION,
  parseDecimal,
  rescale,
} from "../../column/decimal.ts";
import { formatDate, formatTimestamp } from "../../column/iso-time.ts";
import { shortestFloat32 } from "../../column/json-value.ts";
import { asNumber } from "../operators/arithmetic.ts";
import { compare } from "../operators/compare.ts";
import type { Site } from "../site.ts";
import { asTime, DAY, readTime, settled, toFloat, toScale, toTimestamp } from "../terms/convert.ts";
import { exactTerm, scaledUp } from "../terms/exact.ts";
import { numberLiteral } from "../terms/leaves.ts";
import { newTextType, perValue } from "../terms/per-value.ts";
import { type Cell, retyped, type Term } from "../terms/term.ts";
import {
  BOOLEAN,
  DATE,
  FLOAT,
  integerType,
  isOversized,
  LARGEST_EXACT,
  LARGEST_I64,
  timestampType,
  type ValueType,
} from "../terms/value-type.ts";
import { dateOf } from "./dates.ts";
import { constantInteger, define, type FunctionDefinition } from "./definition.ts";
import { HALF_EVEN, roundExact, TOWARDS_ZERO } from "./rounding.ts";

const FLOAT_TEXT = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?)$/i;
const TRUTHS = new Map([["true", 1], ["false", 0], ["1", 1], ["0", 0], ["yes", 1], ["no", 0]]);

/** Reads the term as it is shown. Blank text is null, and what `read` refuses warns as well. */
function parsed(
  term: Term,
  type: ValueType,
  site: Site,
  read: (text: string) => Cell | undefined,
): Term {
  return perValue(type, [term], site, ([cell], pass) => {
    const text = spell(cell!, term.type).trim(), result = text === "" ? null : read(text);
    if (result !== undefined) return result;
    pass.warnOnce(
      "PULSE_EXPRESSION_CAST_FAILED",
      (code) => site.warning(code, "a value that cannot be converted gave null", { value: text }),
    );
    return null;
  });
}

/** The value as a result shows it. */
function spell(cell: NonNullable<Cell>, { kind, scale, single, utc }: ValueType): string {
  if (typeof cell === "string") return cell;
  const nearest = Number(cell);
  if (kind === "boolean") return String(nearest !== 0);
  if (kind === "date") return formatDate(nearest);
  if (kind === "timestamp") {
    return formatTimestamp(nearest, Number(BigInt(cell) - BigInt(nearest)), utc === true);
  }
  return formatDecimal(single ? shortestFloat32(nearest) : cell, scale);
}

function readingDigits(convert: (value: Decimal) => bigint): (text: string) => Cell | undefined {
  return (text) => {
    const value = parseDecimal(text);
    return value && convert(value);
  };
}

/** A number that has room in a column. */
function storable(term: Term, user: string, site: Site): Term {
  return isOversized(term.type) ? settled(term) : asNumber(term, user, site);
}

function toInteger([x]: readonly Term[], user: string, site: Site): Term {
  const type = integerType(LARGEST_I64);
  if (x.type.kind === "text") {
    return parsed(x, type, site, readingDigits((value) => rescale(value, 0, TOWARDS_ZERO.wide)));
  }
  const term = x.type.kind === "date" ? x : storable(x, user, site);
  if (term.type.kind !== "float") {
    const whole = roundExact(term, 0, TOWARDS_ZERO, site);
    return retyped(whole, integerType(whole.type.bound));
  }
  return exactTerm(type, [term], {
    quick: () => ([{ values: x }], { values: out }) => {
      for (let i = 0; i < out.length; i++) out[i] = Math.trunc(x[i]) + 0;
    },
    wide: (value) => value,
  }, site);
}

function toDecimal([x, given]: readonly Term[], user: string, site: Site): Term {
  const scale = constantInteger(given, [0, MAX_PRECISION], `the scale of ${user}`, site);
  const term = x.type.kind === "text" ? x : storable(x, user, site);
  if (term.type.kind === "text" || term.type.kind === "float") {
    const type = { kind: "decimal", scale, bound: LARGEST_EXACT } as const;
    return parsed(term, type, site, readingDigits((value) => rescale(value, scale)));
  }
  const exact = retyped(term, { ...term.type, literal: false });
  return toScale(roundExact(exact, scale, HALF_EVEN, site), scale, site);
}

function readFloat(text: string): number | undefined {
  return FLOAT_TEXT.test(text) ? Number(text.replace(/inf.*/i, "Infinity")) + 0 : undefined;
}

function isVaryingText({ type, constant }: Term): boolean {
  return type.kind === "text" && typeof constant !== "string";
}

export const CASTS: readonly FunctionDefinition[] = [
  define(
    "int(x)",
    "A number or its text as an integer, cut towards zero; a date as days since 1970.",
    toInteger,
  ),
  define(
    "float(x)",
    "A number or its text as the nearest float.",
    ([x], user, site) =>
      x.type.kind === "text" ? parsed(x, FLOAT, site, readFloat) : toFloat(asNumber(x, user, site)),
  ),
  define(
    "decimal(x, scale)",
    "A number or its text as an exact decimal with that many digits after the point.",
    toDecimal,
  ),
  define("string(x)", "Any value as text, spelt as in a result.", ([x], _, site) => {
    if (x.type.kind === "text") return x;
    const term = settled(x);
    return perValue(newTextType(), [term], site, ([cell]) => spell(cell!, term.type));
  }),
  define(
    "bool(x)",
    "Whether a number is not zero; reads the texts true, false, yes, no, 1 and 0.",
    ([x], user, site) =>
      x.type.kind === "text"
        ? parsed(x, BOOLEAN, site, (text) => TRUTHS.get(text.toLowerCase()))
        : compare("!=", asNumber(x, user, site), numberLiteral("0"), site),
  ),
  define(
    "date(x)",
    "The date of a timestamp, of ISO 8601 text, or of a number of days since 1970.",
    ([x], user, site) => {
      if (x.type.kind === "integer") return scaledUp(x, 1n, DATE, site);
      if (!isVaryingText(x)) return dateOf(asTime(x, user, site));
      return parsed(x, DATE, site, (text) => {
        const time = readTime(text);
        return time && divideFloor(time.micros, DAY);
      });
    },
  ),
  define(
    "timestamp(x)",
    "A date's midnight, or ISO 8601 text as a timestamp; an offset is converted to UTC.",
    ([x], user, site) => {
      if (isVaryingText(x)) {
        return parsed(x, timestampType(false), site, (text) => readTime(text)?.micros);
      }
      const time = asTime(x, user, site);
      return toTimestamp(time, time.type.utc === true, site);
    },
  ),
];
