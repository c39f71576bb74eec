/** One word, number, date, quotation or sign of a question. */
export interface Token {
  readonly kind: "quoted" | "time" | "number" | "word" | "symbol";
  /** In lower case, except that a quotation is exact and without its quotes. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const LETTER = String.raw`[\p{L}\p{M}\p{N}_]`;
const CLOCK = String.raw`[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)?`;
const DIGITS = String.raw`(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?|\.\d+`;
const PATTERNS: Readonly<Record<Token["kind"], string>> = {
  quoted: `"(?:[^"]|"")*"|\`(?:[^\`]|\`\`)*\`|“[^”]*”|‘[^’]*’|` +
    `(?<!${LETTER})'(?:[^']|''|'(?=${LETTER}))*'(?!${LETTER})`,
  time: String.raw`\d{4}-(?:Q[1-4]|\d\d(?:-\d\d(?:${CLOCK})?)?)(?!${LETTER})`,
  number: String.raw`(?:(?<!${LETTER})-)?(?:${DIGITS})(?:e[+-]?\d{1,3})?(?!${LETTER}|\.\d)`,
  word: `${LETTER}+(?:['’]${LETTER}+)*`,
  symbol: String.raw`[<>!=]=|<>|&&|\|\||\S`,
};
const KINDS = Object.keys(PATTERNS) as Token["kind"][];
const TOKEN = new RegExp(KINDS.map((kind) => `(${PATTERNS[kind]})`).join("|"), "giu");

export function tokenize(question: string): Token[] {
  return Array.from(question.matchAll(TOKEN), (match) => {
    const [raw] = match, kind = KINDS.find((_, index) => match[index + 1] !== undefined)!;
    const text = kind === "quoted"
      ? raw.slice(1, -1).replaceAll(raw[0] + raw[0], raw[0])
      : raw.toLowerCase().replaceAll("’", "'");
    return { kind, text, start: match.index, end: match.index + raw.length };
  });
}

/** `text` as one quotation in a question. */
export function quotation(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
