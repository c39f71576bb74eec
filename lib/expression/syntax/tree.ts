/** A node of a parsed expression. */
export interface Syntax {
  readonly kind: "number" | "text" | "word" | "name" | "list" | "operator" | "call";
  /** A literal's text, or the name of the field, the operator or the function. */
  readonly value: string;
  readonly children: readonly Syntax[];
  readonly offset: number;
  readonly height: number;
}

/** How tightly operators hold their operands, loosest first. */
export const POWER = {
  pipe: 1,
  conditional: 2,
  or: 3,
  and: 4,
  not: 5,
  comparison: 6,
  range: 7,
  sum: 8,
  product: 9,
  sign: 10,
  exponent: 11,
  fallback: 12,
} as const;

export interface Infix {
  readonly name: string;
  readonly power: number;
}

function spelt(power: number, name: string, ...others: string[]): [string, Infix][] {
  return [name.toLowerCase(), ...others].map((spelling) => [spelling, { name, power }]);
}

/** The operators that may follow `not`, as in `x not in [1, 2]`. */
export const NEGATABLE = ["in", "contains", "startsWith", "endsWith", "matches"];

/** Those that chain: `a < b < c` is `a < b and b < c`. */
export const ORDERINGS = ["<", "<=", ">", ">="];

/** The operators between two operands, by their spellings in lower case. */
export const INFIXES: ReadonlyMap<string, Infix> = new Map([
  ...spelt(POWER.pipe, "|"),
  ...spelt(POWER.conditional, "?"),
  ...spelt(POWER.or, "or", "||"),
  ...spelt(POWER.and, "and", "&&"),
  ...spelt(POWER.comparison, "==", "="),
  ...spelt(POWER.comparison, "!=", "<>"),
  ...[...ORDERINGS, ...NEGATABLE, "not"].flatMap((name) => spelt(POWER.comparison, name)),
  ...spelt(POWER.range, ".."),
  ...["+", "-"].flatMap((name) => spelt(POWER.sum, name)),
  ...["*", "/", "%"].flatMap((name) => spelt(POWER.product, name)),
  ...spelt(POWER.exponent, "**", "^"),
  ...spelt(POWER.fallback, "??"),
]);
