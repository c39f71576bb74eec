import type { PulseError } from "../../errors/pulse-error.ts";
import { listed, quote } from "../../errors/wording.ts";
import { LIMITS } from "../limits.ts";
import type { Site } from "../site.ts";
import { QUOTING_HINT, type Token } from "./tokens.ts";
import { type Infix, INFIXES, NEGATABLE, ORDERINGS, POWER, type Syntax } from "./tree.ts";

const SPLIT_HINT = "Split it into several formulas, or use `in [...]` or sum(...) for a long run.";

/** What to write for words of other languages. */
const HINTS = new Map([
  ["is", "Test for null with `x == nil` or `x != nil`."],
  ["between", "Write `x in 1..5` or `1 <= x <= 5`."],
  ["like", "Use contains, startsWith, endsWith or matches."],
  ["when", "Write `condition ? a : b`."],
  ["[", "Take a part of a text with substr()."],
]);

export function parse(tokens: readonly Token[], site: Site): Syntax {
  return new Parser(tokens, site).whole();
}

/** Precedence climbing. */
class Parser {
  #next = 0;
  #nesting = 0;

  constructor(readonly tokens: readonly Token[], readonly site: Site) {}

  whole(): Syntax {
    const tree = this.#expression(0);
    if (this.#token.kind !== "end") throw this.#expected("an operator");
    return tree;
  }

  get #token(): Token {
    return this.tokens[this.#next];
  }

  /** Reads on while operators hold more tightly than `floor`. */
  #expression(floor: number): Syntax {
    if (this.#nesting++ > LIMITS.nesting) {
      const message = `the expression is nested more than ${LIMITS.nesting} deep`;
      throw this.site.at(this.#token.offset).invalid(message, SPLIT_HINT);
    }
    let left = this.#operand();
    for (let infix; (infix = this.#infix()) && infix.power > floor;) {
      left = this.#continue(left, infix, this.tokens[this.#next++].offset);
    }
    this.#nesting--;
    return left;
  }

  #infix(): Infix | undefined {
    const { kind, value } = this.#token;
    return kind === "symbol" || kind === "word" ? INFIXES.get(value.toLowerCase()) : undefined;
  }

  #continue(left: Syntax, { name, power }: Infix, offset: number): Syntax {
    if (name === "|") return this.#piped(left);
    if (name === "not") {
      const infix = this.#infix();
      if (!infix || !NEGATABLE.includes(infix.name)) throw this.#expected(listed(NEGATABLE));
      const test = this.#continue(left, infix, this.tokens[this.#next++].offset);
      return this.#node("operator", "not", [test], offset);
    }
    if (name === "?") {
      const chosen = this.#expression(0);
      this.#require(":");
      return this.#node("operator", name, [left, chosen, this.#expression(power - 1)], offset);
    }
    const right = this.#expression(name === "**" ? power - 1 : power);
    const joined = this.#node("operator", name, [left, right], offset);
    return ORDERINGS.includes(name) ? this.#chained(joined) : joined;
  }

  #chained(first: Syntax): Syntax {
    let all = first, middle = first.children[1];
    for (let infix; (infix = this.#infix()) && ORDERINGS.includes(infix.name);) {
      const { offset } = this.tokens[this.#next++], right = this.#expression(infix.power);
      const link = this.#node("operator", infix.name, [middle, right], offset);
      all = this.#node("operator", "and", [all, link], offset);
      middle = right;
    }
    return all;
  }

  #piped(input: Syntax): Syntax {
    const { kind, value, offset } = this.#token;
    if (kind === "word") this.#next++;
    if (kind !== "word" || !this.#skip("(")) {
      const hint = "`x | f(y)` means f(x, y). For a choice of conditions, write `or` or `||`.";
      throw this.site.at(offset).invalid('a function call must follow "|"', hint);
    }
    return this.#node("call", value, [input, ...this.#items(")")], offset);
  }

  #operand(): Syntax {
    const { kind, value, offset } = this.#token;
    if (this.#skip("(")) {
      const inner = this.#expression(0);
      if (this.#token.value === ",") throw this.#expected('")"', "A list is written [1, 2].");
      this.#require(")");
      return inner;
    }
    if (this.#skip("[")) return this.#node("list", "", this.#items("]"), offset);
    if (this.#skip("-") || this.#skip("+")) {
      return this.#node("operator", `sign ${value}`, [this.#expression(POWER.sign)], offset);
    }
    if (value === "!" ? kind === "symbol" : kind === "word" && /^(not|NOT)$/.test(value)) {
      this.#next++;
      return this.#node("operator", "not", [this.#expression(POWER.not)], offset);
    }
    if (kind === "symbol" || kind === "end") throw this.#expected("a value");
    this.#next++;
    if (kind === "word" && this.#skip("(")) {
      return this.#node("call", value, this.#items(")"), offset);
    }
    return this.#node(kind, value, [], offset);
  }

  #items(closer: string): Syntax[] {
    const items: Syntax[] = [];
    while (!this.#skip(closer)) {
      items.push(this.#expression(0));
      if (this.#skip(closer)) break;
      if (!this.#skip(",")) throw this.#expected(`"," or "${closer}"`);
    }
    return items;
  }

  #node(kind: Syntax["kind"], value: string, children: Syntax[], offset: number): Syntax {
    const height = children.reduce((most, child) => Math.max(most, child.height + 1), 0);
    if (height <= LIMITS.chain) return { kind, value, children, offset, height };
    const message = `the expression is too deep: more than ${LIMITS.chain} operators in a chain`;
    throw this.site.at(offset).invalid(message, SPLIT_HINT);
  }

  #skip(symbol: string): boolean {
    const found = this.#token.kind === "symbol" && this.#token.value === symbol;
    if (found) this.#next++;
    return found;
  }

  #require(symbol: string): void {
    if (!this.#skip(symbol)) throw this.#expected(quote(symbol));
  }

  #expected(what: string, hint?: string): PulseError {
    const { kind, value, offset } = this.#token;
    const found = kind === "end" ? "the expression ends" : `found ${quote(value)}`;
    const usual = kind === "end" || kind === "symbol" ? `Put ${what} there.` : QUOTING_HINT;
    return this.site.at(offset)
      .invalid(`expected ${what}, but ${found}`, hint ?? HINTS.get(value.toLowerCase()) ?? usual);
  }
}
