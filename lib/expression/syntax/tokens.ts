import { grouped, quote } from "../../errors/wording.ts";
import { LIMITS } from "../limits.ts";
import type { Site } from "../site.ts";

export interface Token {
  /** A `word` may be a keyword, a function or a field. A `name` was in backticks. */
  readonly kind: "number" | "text" | "word" | "name" | "symbol" | "end";
  /** Without quotes, escapes and digit separators. */
  readonly value: string;
  readonly offset: number;
}

const SPACE = /\s*/y;
const DIGITS = String.raw`\d+(?:_\d+)*`;
const NUMBER = new RegExp(
  String.raw`0[xX][\da-fA-F]+|(?:${DIGITS}(?:\.(?!\.)(?:${DIGITS})?)?|\.\d+)(?:[eE][+-]?\d+)?`,
  "y",
);
/** Dots belong to a name, because nested objects are imported as `a.b`. */
const WORD = /[\p{L}_$][\p{L}\p{M}\p{N}_$]*(?:\.[\p{L}\p{M}\p{N}_$]+)*/uy;
const SYMBOL = /\*\*|\.\.|\?\?|&&|\|\||[=!<>]=|<>|[-+*/%^<>=!?:,()[\]|]/y;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|([nrt\\"']))/g;
const CONTROLS = new Map([["n", "\n"], ["r", "\r"], ["t", "\t"]]);

export const QUOTING_HINT = "Put text in straight quotes, and a field name with spaces or signs " +
  "in backticks, as in `unit price` > 5.";

/** The tokens of an expression. The last is always `end`. */
export function tokenize(site: Site): Token[] {
  const { source } = site.expression, tokens: Token[] = [];
  let offset = matchAt(SPACE, source, 0).length;
  while (offset < source.length) {
    const [kind, value, length] = readToken(site.at(offset));
    tokens.push({ kind, value, offset });
    offset += length;
    offset += matchAt(SPACE, source, offset).length;
  }
  tokens.push({ kind: "end", value: "", offset });
  return tokens;
}

type Read = [kind: Token["kind"], value: string, length: number];

function readToken(site: Site): Read {
  const { expression: { source }, offset } = site;
  if (source[offset] === "`") return readName(site);
  if (source[offset] === '"' || source[offset] === "'") return readText(site);
  const number = matchAt(NUMBER, source, offset);
  if (number) return readNumber(number, site);
  const word = matchAt(WORD, source, offset);
  if (word) return ["word", word, word.length];
  const symbol = matchAt(SYMBOL, source, offset);
  if (symbol) return ["symbol", symbol, symbol.length];
  const stray = String.fromCodePoint(source.codePointAt(offset)!);
  const hint = stray === "&" ? "Write `and` or `&&`." : QUOTING_HINT;
  throw site.invalid(`${quote(stray)} has no meaning here`, hint);
}

function readNumber(number: string, site: Site): Read {
  const rest = matchAt(WORD, site.expression.source, site.offset + number.length);
  if (rest) throw site.invalid(`${quote(number + rest)} is not a number`, QUOTING_HINT);
  if (number.length > LIMITS.numberCharacters) {
    const most = grouped(LIMITS.numberCharacters);
    throw site.invalid(`the number is longer than ${most} characters`, "Use an exponent.");
  }
  return ["number", number.replaceAll("_", ""), number.length];
}

/** A backslash that starts no escape stays, so that a pattern such as "\d+" reads as it looks. */
function readText(site: Site): Read {
  const { expression: { source }, offset } = site, mark = source[offset];
  let end = offset + 1;
  while (end < source.length && source[end] !== mark) end += source[end] === "\\" ? 2 : 1;
  if (end >= source.length) {
    throw site.invalid("the text has no closing quote", `End it with ${mark}.`);
  }
  const text = source.slice(offset + 1, end).replace(
    ESCAPE,
    (_, hex, sign) => hex ? String.fromCharCode(parseInt(hex, 16)) : CONTROLS.get(sign) ?? sign,
  );
  return ["text", text.toWellFormed(), end + 1 - offset];
}

function readName(site: Site): Read {
  const { expression: { source }, offset } = site;
  let end = source.indexOf("`", offset + 1);
  while (end >= 0 && source[end + 1] === "`") end = source.indexOf("`", end + 2);
  if (end < 0) {
    throw site.invalid("the name has no closing backtick", "A backtick in a name is doubled.");
  }
  return ["name", source.slice(offset + 1, end).replaceAll("``", "`"), end + 1 - offset];
}

function matchAt(pattern: RegExp, source: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(source)?.[0] ?? "";
}
