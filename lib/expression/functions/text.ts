import { LIMITS } from "../limits.ts";
import type { Site } from "../site.ts";
import { A_TEXT, AN_INTEGER, checked } from "../terms/convert.ts";
import { newTextType, perValue, textTooLong } from "../terms/per-value.ts";
import { integerType } from "../terms/value-type.ts";
import { define, type FunctionDefinition } from "./definition.ts";

const SURROGATE = /[\ud800-\udfff]/;

/** Indexed by code point. Most texts already are. */
function characters(text: string): string | string[] {
  return SURROGATE.test(text) ? [...text] : text;
}

function ofTexts(compute: (texts: string[], site: Site) => string): FunctionDefinition["bind"] {
  return (args, user, site) => {
    const texts = args.map((term) => checked(term, A_TEXT, user, site));
    return perValue<string[]>(newTextType(), texts, site, (cells) => compute(cells, site));
  };
}

function trim([text, unwanted]: string[]): string {
  if (unwanted === undefined) return text.trim();
  const all = [...text], cut = new Set(unwanted), kept = (sign: string): boolean => !cut.has(sign);
  return all.slice(all.findIndex(kept), all.findLastIndex(kept) + 1).join("");
}

/** As in SQL, position 0 lies before the text, and a negative length reaches backwards. */
function substring(text: string, start: number, length: number): string {
  const all = characters(text);
  const from = start < 0 ? all.length + start : start - 1, to = from + length;
  const part = all.slice(Math.max(Math.min(from, to), 0), Math.max(from, to, 0));
  return typeof part === "string" ? part : part.join("");
}

function replace([text, old, replacement]: string[], site: Site): string {
  if (old === "") return text;
  const parts = text.split(old);
  const growth = (parts.length - 1) * (replacement.length - old.length);
  if (text.length + growth > LIMITS.textBytes) throw textTooLong(site);
  return parts.join(replacement);
}

export const TEXT: readonly FunctionDefinition[] = [
  define("len(text)", "The number of characters (code points).", ([text], user, site) => {
    const operands = [checked(text, A_TEXT, user, site)], type = integerType(2n ** 32n);
    return perValue<[string]>(type, operands, site, ([text]) => characters(text).length);
  }),
  define("lower(text)", "The text in lower case.", ofTexts(([text]) => text.toLowerCase())),
  define("upper(text)", "The text in upper case.", ofTexts(([text]) => text.toUpperCase())),
  define(
    "trim(text, characters?)",
    "The text without white space, or without the given characters, at either end.",
    ofTexts(trim),
  ),
  define(
    "substr(text, start, length?)",
    "A part of the text; the first character is 1 and the last is -1.",
    (args, user, site) =>
      perValue<[string, number | bigint, (number | bigint)]>(
        newTextType(),
        args.map((term, index) => checked(term, index ? AN_INTEGER : A_TEXT, user, site)),
        site,
        ([text, start, length]) => substring(text, Number(start), Number(length ?? Infinity)),
      ),
  ),
  define(
    "replace(text, old, new)",
    "The text with every occurrence of old replaced; old is not a pattern.",
    ofTexts(replace),
  ),
];
