/** Functions of several values of one row. */

import { add, asNumber } from "../operators/arithmetic.ts";
import { conditional, extreme, firstPresent } from "../operators/choice.ts";
import { divide } from "../operators/division.ts";
import type { Site } from "../site.ts";
import { toFloat } from "../terms/convert.ts";
import { derive } from "../terms/derive.ts";
import { constantTerm } from "../terms/leaves.ts";
import { joinAll, type Term } from "../terms/term.ts";
import { unifyNumbers } from "../terms/unify.ts";
import { FLOAT } from "../terms/value-type.ts";
import { define, type FunctionDefinition } from "./definition.ts";

function sum(args: readonly Term[], user: string, site: Site): Term {
  const { terms } = unifyNumbers(args.map((term) => asNumber(term, user, site)), site);
  return joinAll(terms, (left, right) => add(left, right, site));
}

function median(args: readonly Term[], user: string, site: Site): Term {
  const floats = args.map((term) => toFloat(asNumber(term, user, site), site));
  const last = args.length - 1, low = last >> 1, high = last - low;
  return derive(FLOAT, floats, () => {
    const sorted = new Float64Array(args.length);
    return (inputs, { values: out }) => {
      for (let row = 0; row < out.length; row++) {
        for (let i = 0; i <= last; i++) sorted[i] = inputs[i].values[row];
        // Nulls are sorted last.
        sorted.sort();
        const middle = low === high ? sorted[low] : sorted[low] / 2 + sorted[high] / 2;
        out[row] = sorted[last] === sorted[last] ? middle : NaN;
      }
    };
  });
}

export const SEVERAL: readonly FunctionDefinition[] = [
  define(
    "min(a, b, ...)",
    "The smallest of the numbers, texts or dates.",
    (args, user, site) => extreme(-1, args, user, site),
  ),
  define(
    "max(a, b, ...)",
    "The largest of the numbers, texts or dates.",
    (args, user, site) => extreme(1, args, user, site),
  ),
  define("sum(a, b, ...)", "The sum of the numbers.", sum),
  define(
    "mean(a, b, ...)",
    "The mean of the numbers.",
    (args, user, site) => divide(sum(args, user, site), constantTerm(FLOAT, args.length), site),
  ),
  define("median(a, b, ...)", "The middle number, or the mean of the middle two.", median),
  define("coalesce(a, b, ...)", "The first value that is not null.", firstPresent, {
    takesNil: true,
  }),
  define("if(condition, a, b)", "The same as condition ? a : b.", conditional, { takesNil: true }),
];
