import { MAX_PRECISION } from "../../column/decimal.ts";
import { asNumber, mapSign } from "../operators/arithmetic.ts";
import { power } from "../operators/division.ts";
import { settled, toFloat } from "../terms/convert.ts";
import { mapOne, type UnaryLoop } from "../terms/derive.ts";
import { FLOAT, magnitude } from "../terms/value-type.ts";
import { constantInteger, define, type FunctionDefinition } from "./definition.ts";
import {
  DOWN,
  HALF_AWAY,
  HALF_EVEN,
  roundExact,
  roundFloat,
  type Rounding,
  UP,
} from "./rounding.ts";

type Bind = FunctionDefinition["bind"];

function ofFloat(loop: UnaryLoop): Bind {
  return ([x], user, site) => mapOne(FLOAT, toFloat(asNumber(x, user, site)), loop);
}

function toWhole(rounding: Rounding, loop: UnaryLoop): Bind {
  return ([x], user, site) => {
    const term = settled(asNumber(x, user, site));
    if (term.type.kind === "float") return mapOne(FLOAT, term, loop);
    return roundExact(term, 0, rounding, site);
  };
}

export const MATHS: readonly FunctionDefinition[] = [
  define(
    "abs(x)",
    "The number without its sign.",
    ([x], user, site) =>
      mapSign(asNumber(x, user, site), site, magnitude, (x, out) => {
        for (let i = 0; i < out.length; i++) out[i] = Math.abs(x[i]);
      }),
  ),
  define(
    "ceil(x)",
    "The nearest whole number that is not below x.",
    toWhole(UP, (x, out) => {
      for (let i = 0; i < out.length; i++) out[i] = Math.ceil(x[i]) + 0;
    }),
  ),
  define(
    "floor(x)",
    "The nearest whole number that is not above x.",
    toWhole(DOWN, (x, out) => {
      for (let i = 0; i < out.length; i++) out[i] = Math.floor(x[i]);
    }),
  ),
  define(
    "round(x, digits?)",
    "x to 0 or more digits after the point, or to tens with -1; halves go away from zero, " +
      "but for a decimal to the even digit.",
    ([x, given], user, site) => {
      const term = settled(asNumber(x, user, site)), { kind } = term.type;
      const range = [-MAX_PRECISION, MAX_PRECISION] as const;
      const digits = given ? constantInteger(given, range, `the digits of ${user}`, site) : 0;
      if (kind === "float") return roundFloat(term, digits);
      return roundExact(term, digits, kind === "decimal" ? HALF_EVEN : HALF_AWAY, site);
    },
  ),
  define(
    "sqrt(x)",
    "The square root; null below zero.",
    ofFloat((x, out) => {
      for (let i = 0; i < out.length; i++) out[i] = Math.sqrt(x[i]);
    }),
  ),
  define(
    "log(x)",
    "The natural logarithm; null at or below zero.",
    ofFloat((x, out) => {
      for (let i = 0; i < out.length; i++) out[i] = x[i] > 0 ? Math.log(x[i]) : NaN;
    }),
  ),
  define(
    "log10(x)",
    "The logarithm to base 10; null at or below zero.",
    ofFloat((x, out) => {
      for (let i = 0; i < out.length; i++) out[i] = x[i] > 0 ? Math.log10(x[i]) : NaN;
    }),
  ),
  define(
    "exp(x)",
    "e to the power of x.",
    ofFloat((x, out) => {
      for (let i = 0; i < out.length; i++) out[i] = Math.exp(x[i]);
    }),
  ),
  define("pow(x, y)", "The same as x ** y.", ([x, y], user, site) => power(x, y, user, site)),
];
