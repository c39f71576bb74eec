/**
 * Parser combinators that keep every reading. A field may be named like a keyword, so a word's role
 * is settled only by which readings reach the end of the question.
 */

import { type Reader, unresolved } from "../reader.ts";
import type { Vocabulary } from "../vocabulary.ts";
import { type Token, tokenize } from "../words/tokens.ts";

const MOST_STEPS = 400_000;

export interface Reading<T> {
  /** The first token after it. */
  readonly end: number;
  /** How much it guesses. Only the cheapest readings of a question count. */
  readonly cost: number;
  /** Its meaning, worked out only for a reading of the whole question. It may refuse. */
  read(reader: Reader): T;
}

export type Parser<T> = (scan: Scan, at: number) => readonly Reading<T>[];

/** One question being parsed. */
export class Scan {
  readonly question: string;
  readonly tokens: readonly Token[];
  readonly vocabulary: Vocabulary;
  /** The most tokens that any reading got through without giving up on a word. */
  farthest = 0;
  #steps = 0;
  readonly #memory = new Map<unknown, (readonly Reading<unknown>[])[]>();

  constructor(question: string, vocabulary: Vocabulary) {
    this.question = question;
    this.tokens = tokenize(question);
    this.vocabulary = vocabulary;
  }

  /** Tokens as they were typed; a lone quotation without its quotes. */
  text(at: number, end: number): string {
    const first = this.tokens[at];
    if (first.kind === "quoted" && end === at + 1) return first.text;
    return this.question.slice(first.start, this.tokens[end - 1].end);
  }

  run<T>(parser: Parser<T>, at: number): readonly Reading<T>[] {
    let known = this.#memory.get(parser);
    if (known === undefined) this.#memory.set(parser, known = []);
    const readings = (known[at] ??= cheapest(parser(this, at))) as readonly Reading<T>[];
    this.#steps += 1 + readings.length;
    if (this.#steps > MOST_STEPS) {
      unresolved("the question has too many readings", "Shorten it, or put its names in quotes.");
    }
    for (const { end, cost } of readings) {
      if (cost < GIVING_UP) this.farthest = Math.max(this.farthest, end);
    }
    return readings;
  }
}

/** Readings with the same end have the same continuations, so only the cheapest can win. */
function cheapest<T>(
  readings: readonly Reading<T>[],
  least = new Map<number, number>(),
): readonly Reading<T>[] {
  for (const { end, cost } of readings) least.set(end, Math.min(cost, least.get(end) ?? Infinity));
  return readings.filter(({ end, cost }) => cost < least.get(end)! + 1e-9);
}

/** The cost of a reading that exists only to explain a refusal. */
export const GIVING_UP = 100;

/** Every word of the grammar. None is ever taken for a misspelt name. */
export const KEYWORDS = new Set<string>();

function afterPhrase({ tokens }: Scan, start: number, phrase: readonly string[]): number {
  let at = start;
  for (const entry of phrase) {
    const optional = entry.length > 1 && entry.endsWith("?");
    const hyphen = at > start && entry[0] !== "-" && tokens[at]?.text === "-" &&
      tokens[at].end === tokens[at + 1]?.start;
    const token = tokens[at + +hyphen];
    if (token?.kind !== "quoted" && token?.text === (optional ? entry.slice(0, -1) : entry)) {
      at += 1 + +hyphen;
    } else if (!optional) return -1;
  }
  return at;
}

/** Any of the phrases between `|`. A word that ends in `?` may be left out. */
export function words(phrases: string): Parser<string> {
  const options = phrases.split("|").map((phrase) => phrase.trim().split(/\s+/));
  for (const word of options.flat()) KEYWORDS.add(word.replace(/(?<=.)\?$/, ""));
  return (scan, at) => {
    const ends = new Set(options.map((phrase) => afterPhrase(scan, at, phrase)));
    return [...ends].filter((end) => end > at)
      .map((end) => ({ end, cost: 0, read: () => scan.text(at, end) }));
  };
}

/** Phrases, as for `words`, with the meaning of each. */
export function lookup<T>(meanings: Readonly<Record<string, T>>): Parser<T> {
  return either(
    ...Object.entries(meanings).map(([phrases, meaning]) => map(words(phrases), () => meaning)),
  );
}

export function either<T>(...parsers: Parser<T>[]): Parser<T> {
  return (scan, at) => parsers.flatMap((parser) => scan.run(parser, at));
}

export function map<T, U>(parser: Parser<T>, meaning: (value: T, reader: Reader) => U): Parser<U> {
  return (scan, at) =>
    scan.run(parser, at).map(({ end, cost, read }) => ({
      end,
      cost,
      read: (reader) => meaning(read(reader), reader),
    }));
}

type Part = Parser<unknown> | string;
type Values<Parts> = Parts extends [infer First, ...infer Rest]
  ? First extends Parser<infer T> ? [T, ...Values<Rest>] : Values<Rest>
  : [];

function extend<T>(scan: Scan, heads: readonly Reading<T[]>[], next: Parser<T>): Reading<T[]>[] {
  return heads.flatMap((head) =>
    scan.run(next, head.end).map(({ end, cost, read }): Reading<T[]> => ({
      end,
      cost: head.cost + cost,
      read: (reader) => [...head.read(reader), read(reader)],
    }))
  );
}

/** Parts in order. Text stands for `words` and gives no value; in brackets it may be left out. */
export function sequence<Parts extends Part[]>(...parts: Parts): Parser<Values<Parts>> {
  const parsers = parts.map((part) => {
    if (typeof part !== "string") return part;
    return /^\[.+\]$/s.test(part) ? optional(words(part.slice(1, -1))) : words(part);
  });
  const all: Parser<unknown[]> = (scan, at) =>
    parsers.reduce<Reading<unknown[]>[]>(
      (heads, parser) => extend(scan, heads, parser),
      [{ end: at, cost: 0, read: () => [] }],
    );
  return map(
    all,
    (values) => values.filter((_, i) => typeof parts[i] !== "string") as Values<Parts>,
  );
}

/** The value of the one parser among `parts`. */
export function only<Parts extends Part[]>(...parts: Parts): Parser<Values<Parts>[0]> {
  return map(sequence(...parts), (values) => values[0]);
}

export function optional<T>(parser: Parser<T>): Parser<T | undefined> {
  return (scan, at) => [{ end: at, cost: 0, read: () => undefined }, ...scan.run(parser, at)];
}

/** None or more. `parser` must use up a token. */
export function repeated<T>(parser: Parser<T>): Parser<T[]> {
  return (scan, at) => {
    const all: (readonly Reading<T[]>[])[] = [[{ end: at, cost: 0, read: () => [] }]];
    const least = new Map<number, number>();
    while (all.at(-1)!.length > 0) all.push(cheapest(extend(scan, all.at(-1)!, parser), least));
    return all.flat();
  };
}

/** One or more, with separators. */
export function list<T>(item: Parser<T>, separators = ",|, and|and|&"): Parser<T[]> {
  return map(sequence(item, repeated(only(separators, item))), ([first, rest]) => [first, ...rest]);
}

/** Gives way to any reading of the same words that costs less. */
export function costly<T>(cost: number, parser: Parser<T>): Parser<T> {
  return (scan, at) => scan.run(parser, at).map((one) => ({ ...one, cost: one.cost + cost }));
}
