/** A regular expression as a tree that text can be drawn from. */

import ret, { types } from "ret";
import type { Group, Root, Set as CharacterSet, Token } from "ret";
import { messageOf } from "../../errors/pulse-error.ts";
import { grouped } from "../../errors/wording.ts";

export type Pattern =
  | { readonly kind: "character"; readonly choices: Int32Array }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Pattern[] }
  | { readonly kind: "repeat"; readonly part: Pattern; readonly min: number; readonly max: number };

// The package exports its parser as the module itself, which its declarations do not say.
const tokenizer = ret as unknown as (source: string) => Root;

const MOST_CHARACTERS = 2000;
const MOST_DEPTH = 100;
const MOST_CHOICES = 1 << 21;
const SURROGATES = 0xd800, AFTER_SURROGATES = 0xe000;
const PRINTABLE = Array.from({ length: 95 }, (_, i) => 32 + i);
/** Other dialects give these a meaning, where the parser would read them as plain letters. */
const FOREIGN = /\\(?:[ux]\{|[aeghijklmopqyzACE-RT-VX-Z1-9])|\[:\^?[a-z]+:\]|(\\[^])/g;
const WHITESPACE = JSON.stringify((tokenizer("\\s").stack![0] as CharacterSet).set);

/** `refuse` is given the reason, and throws. */
export function parsePattern(
  source: string,
  maxRepeat: number,
  refuse: (reason: string) => never,
): Pattern {
  if (source.length > MOST_CHARACTERS) {
    refuse(`has more than ${grouped(MOST_CHARACTERS)} characters`);
  }
  if (!source.isWellFormed()) refuse("has half of a surrogate pair");
  for (const [found, ordinary] of source.matchAll(FOREIGN)) {
    if (ordinary === undefined) refuse(`has ${found}, which text cannot be generated from`);
  }
  // The parser reads UTF-16 units, so one unit stands in for each character that takes two.
  const astral = [...new Set(source.match(/[\u{10000}-\u{10ffff}]/gu))].sort();
  const narrow = source.replace(
    /[\u{10000}-\u{10ffff}]/gu,
    (character) => String.fromCharCode(SURROGATES + astral.indexOf(character)),
  );
  let root: Root;
  try {
    root = tokenizer(narrow);
  } catch (error) {
    refuse(`is not valid: ${messageOf(error).split("/: ").at(-1)}`);
  }
  return new Translator(maxRepeat, astral, refuse).group(root, 0, true, true);
}

class Translator {
  #choices = 0;

  constructor(
    readonly maxRepeat: number,
    readonly astral: readonly string[],
    readonly refuse: (reason: string) => never,
  ) {}

  /** `first` and `last` tell whether nothing can come before it, and after it. */
  group(group: Root | Group, depth: number, first: boolean, last: boolean): Pattern {
    const parts = (group.options ?? [group.stack!]).map((tokens): Pattern => ({
      kind: "sequence",
      parts: tokens.map((token, i) =>
        this.#token(token, depth + 1, first && i === 0, last && i === tokens.length - 1)
      ),
    }));
    return parts.length === 1 ? parts[0] : { kind: "choice", parts };
  }

  #token(token: Token, depth: number, first: boolean, last: boolean): Pattern {
    if (depth > MOST_DEPTH) this.refuse(`is nested more than ${MOST_DEPTH} levels deep`);
    switch (token.type) {
      case types.CHAR:
        return this.#character([this.#codePoint(token.value)]);
      case types.SET:
        return this.#character(this.#members(token));
      case types.GROUP:
        if (token.followedBy || token.notFollowedBy) this.refuse("has a look-around");
        return this.group(token, depth, first, last);
      case types.REPETITION: {
        const { min } = token;
        const max = token.max === Infinity ? Math.max(min, this.maxRepeat) : token.max;
        if (min > max) this.refuse(`has the repeat {${min},${max}}, whose bounds are out of order`);
        return {
          kind: "repeat",
          part: this.#token(token.value, depth + 1, false, false),
          min,
          max,
        };
      }
      case types.POSITION:
        if (token.value === "^" ? first : token.value === "$" && last) {
          return { kind: "sequence", parts: [] };
        }
        return this.refuse("has \\b or \\B, or ^ or $ away from its ends");
      default:
        return this.refuse("has a back-reference");
    }
  }

  #character(codePoints: readonly number[]): Pattern {
    const whole = codePoints.filter((point) => point < SURROGATES || point >= AFTER_SURROGATES);
    if (whole.length === 0) this.refuse("has a class or an escape with no character to choose");
    return { kind: "character", choices: Int32Array.from(new Set(whole)) };
  }

  #members({ set, not }: CharacterSet): number[] {
    const listed = JSON.stringify(set) === WHITESPACE ? [32] : set.flatMap((item) => {
      if (item.type === types.SET) return this.#members(item);
      if (item.type === types.CHAR) return this.#codePoint(item.value);
      const from = this.#codePoint(item.from), length = this.#codePoint(item.to) - from + 1;
      if (length < 1) this.refuse("has a range whose ends are out of order");
      if ((this.#choices += length) > MOST_CHOICES) this.refuse("has too many wide ranges");
      return Array.from({ length }, (_, i) => from + i);
    });
    return not ? PRINTABLE.filter((point) => !listed.includes(point)) : listed;
  }

  #codePoint(unit: number): number {
    return this.astral[unit - SURROGATES]?.codePointAt(0) ?? unit;
  }
}
