/** The parsers that read numbers. */

import { quote } from "../../errors/wording.ts";
import { ambiguous, unresolved } from "../reader.ts";
import { either, lookup, map, only, type Parser } from "./parser.ts";

/** One token of a kind that matches `pattern`, as the match. */
export function token(kinds: string, pattern: RegExp): Parser<RegExpExecArray> {
  return ({ tokens }, at) => {
    const match = at < tokens.length && kinds.includes(tokens[at].kind) &&
      pattern.exec(tokens[at].text);
    return match ? [{ end: at + 1, cost: 0, read: () => match }] : [];
  };
}

const SPELT = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");
const spelt: Parser<string> = lookup({
  ...Object.fromEntries(SPELT.map((word, value) => [word, String(value)])),
  twenty: "20",
});

/** A number as its digits, so that none is lost. */
export const number: Parser<string> = either(
  map(
    only("[$|€|£]", token("number quoted", /^-?(\d[\d,]*(\.\d+)?|\.\d+)(e[+-]?\d{1,3})?$/)),
    ([text]) =>
      /^-?0\d*,|,(?!\d{3}(\D|$))/.test(text)
        ? ambiguous(`${quote(text)} is not a plain number`, "Write decimals with a point.")
        : text.replaceAll(",", ""),
  ),
  spelt,
);

/** A whole number above 0. */
export const howMany: Parser<number> = map(number, (text) => {
  if (/^\d{1,15}$/.test(text) && +text > 0) return +text;
  return unresolved(`${text} is not a whole number above 0`);
});
