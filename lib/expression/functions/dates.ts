import {
  civilFromDays,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_SECOND,
  weekdayOf,
  wholeUnits,
} from "../../column/calendar.ts";
import { tailOf } from "../../column/column.ts";
import { didYouMean, nearest } from "../../errors/nearest.ts";
import { listed, quote } from "../../errors/wording.ts";
import type { Site } from "../site.ts";
import { asTime, readTime } from "../terms/convert.ts";
import { derive, mapOne, mapTwo, type UnaryLoop } from "../terms/derive.ts";
import { retyped, type Term } from "../terms/term.ts";
import { DATE, integerType } from "../terms/value-type.ts";
import { define, type FunctionDefinition } from "./definition.ts";

const MICROS_PER_MINUTE = 60 * MICROS_PER_SECOND;
/** Holds the seconds between any two dates. */
const COUNT = integerType(2n ** 49n);
const PART = integerType(2n ** 23n);

/** The whole units of a day or less since 1970. */
function unitsOf(time: Term, unit: number): Term {
  if (time.type.kind === "date") {
    const perDay = MICROS_PER_DAY / unit;
    return perDay === 1 ? time : mapOne(COUNT, time, (days, out) => {
      for (let i = 0; i < out.length; i++) out[i] = days[i] * perDay;
    });
  }
  return derive(COUNT, [time], () => ([micros], { values: out }) => {
    const { values } = micros, tail = tailOf(micros, 0);
    for (let i = 0; i < out.length; i++) {
      out[i] = values[i] === values[i] ? wholeUnits(unit, values[i], tail[i]) : NaN;
    }
  });
}

export function dateOf(time: Term): Term {
  return retyped(unitsOf(time, MICROS_PER_DAY), DATE);
}

/** The whole runs of `months` since year 0. */
function periodsOf(time: Term, months: number): Term {
  return mapOne(COUNT, dateOf(time), (days, out) => {
    for (let i = 0; i < out.length; i++) {
      const { year, month } = civilFromDays(days[i]);
      out[i] = Math.floor((year * 12 + month - 1) / months);
    }
  });
}

const UNITS = new Map<string, (time: Term) => Term>([
  ["year", (time) => periodsOf(time, 12)],
  ["quarter", (time) => periodsOf(time, 3)],
  ["month", (time) => periodsOf(time, 1)],
  ["week", dateOf],
  ["day", dateOf],
  ["hour", (time) => unitsOf(time, MICROS_PER_HOUR)],
  ["minute", (time) => unitsOf(time, MICROS_PER_MINUTE)],
  ["second", (time) => unitsOf(time, MICROS_PER_SECOND)],
]);

/** Each order of arguments means what it does in the SQL dialects that have it. */
function dateDiff([a, b, c]: readonly Term[], user: string, site: Site): Term {
  const unitFirst = c && typeof a.constant === "string" && readTime(a.constant) === undefined;
  const [end, start, given] = unitFirst ? [c, b, a] : [a, b, c];
  const unit = given ? unitNamed(given, user, site) : "day", divisor = unit === "week" ? 7 : 1;
  const counts = [end, start].map((term) => UNITS.get(unit)!(asTime(term, user, site)));
  return mapTwo(COUNT, counts, (to, from, out) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.trunc((to[i] - from[i]) / divisor) + 0;
  });
}

function unitNamed({ constant }: Term, user: string, site: Site): string {
  const hint = `Use ${listed([...UNITS.keys()].map(quote))}.`;
  if (typeof constant !== "string") throw site.invalid(`${user} needs a unit in quotes`, hint);
  const unit = constant.toLowerCase().replace(/s$/, "");
  if (UNITS.has(unit)) return unit;
  const suggestion = nearest(constant, UNITS.keys());
  const message = `unknown unit ${quote(constant)}${didYouMean(suggestion)}`;
  throw site.invalid(message, hint, { suggestion });
}

function ofDate(loop: UnaryLoop): FunctionDefinition["bind"] {
  return ([time], user, site) => mapOne(PART, dateOf(asTime(time, user, site)), loop);
}

function ofClock(unit: number, cycle: number): FunctionDefinition["bind"] {
  return ([time], user, site) =>
    mapOne(PART, unitsOf(asTime(time, user, site), unit), (x, out) => {
      for (let i = 0; i < out.length; i++) out[i] = x[i] - Math.floor(x[i] / cycle) * cycle;
    });
}

export const DATES: readonly FunctionDefinition[] = [
  define(
    "year(time)",
    "The year of a date or a timestamp.",
    ofDate((x, out) => {
      for (let i = 0; i < out.length; i++) out[i] = civilFromDays(x[i]).year;
    }),
  ),
  define(
    "month(time)",
    "The month, from 1 to 12.",
    ofDate((x, out) => {
      for (let i = 0; i < out.length; i++) out[i] = x[i] === x[i] ? civilFromDays(x[i]).month : NaN;
    }),
  ),
  define(
    "day(time)",
    "The day of the month, from 1.",
    ofDate((x, out) => {
      for (let i = 0; i < out.length; i++) out[i] = x[i] === x[i] ? civilFromDays(x[i]).day : NaN;
    }),
  ),
  define(
    "weekday(time)",
    "The day of the week, from 1 for Monday to 7 for Sunday.",
    ofDate((x, out) => {
      for (let i = 0; i < out.length; i++) out[i] = weekdayOf(x[i]) + 1;
    }),
  ),
  define("hour(time)", "The hour, from 0 to 23.", ofClock(MICROS_PER_HOUR, 24)),
  define("minute(time)", "The minute, from 0 to 59.", ofClock(MICROS_PER_MINUTE, 60)),
  define("second(time)", "The whole second, from 0 to 59.", ofClock(MICROS_PER_SECOND, 60)),
  define(
    "date_diff(end, start, unit?)",
    'end - start in days, or in a unit from "second" to "year"; ' +
      "date_diff(unit, start, end) gives the same.",
    dateDiff,
  ),
];
