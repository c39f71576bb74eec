/** What to tell someone whose question was not understood. */

import { type Field, kindOf } from "../column/field.ts";
import { didYouMean, nearest, similarity } from "../errors/nearest.ts";
import { listed, quote } from "../errors/wording.ts";
import { label } from "./grammar/labels.ts";
import { noun } from "./grammar/nouns.ts";
import { KEYWORDS, type Scan } from "./grammar/parser.ts";
import { field } from "./grammar/fields.ts";
import { Refusal } from "./reader.ts";
import { isNumeric, isTemporal, type Vocabulary } from "./vocabulary.ts";
import { wordsOf } from "./words/spelling.ts";
import { quotation } from "./words/tokens.ts";

const RELATIVE =
  /\b(today|yesterday|ago|ytd|recently|(last|past|this|next|previous) (\w+ )?(day|week|month|quarter|year))/i;
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [RELATIVE, 'Dates relative to today are not read: write them out, as in "since 2024-03-01".'],
  [/\d\/\d+\/\d/, "Write dates as 2024-03-31."],
  [/\d\s*(%|percent\b)/, "Write a percentage as the file holds it, such as 0.1 or 10."],
  [
    /\d\s*(k|m|bn|thousand|million|kg|g|km|cm|mm|miles?|dollars?)\b/i,
    "Write plain numbers, in the unit of the field.",
  ],
  [
    /(above|below|than) (the )?(average|mean|median)/i,
    "Ask for that figure first, then compare with the number.",
  ],
  [
    /\b(percent|percentage|share|proportion|fraction) of\b/i,
    'Write "percentage of rows where CONDITION". For the parts of a total, ask for "count by FIELD" ' +
    'or "total FIELD by FIELD" and divide.',
  ],
  [
    /\/|\*|\b(ratio|divided|minus|times|growth|share)\b/i,
    "Arithmetic needs a request with ATTR_FORMULA.",
  ],
];

/** The words that mean nothing in this table or, if all mean something, where reading stopped. */
export function leftOver(scan: Scan, understood: number): Refusal {
  const { tokens, vocabulary, farthest } = scan;
  if (tokens.length === 0) return new Refusal("PULSE_QUERY_UNRESOLVED", "the question is empty");
  const known = tokens.map(({ kind, text }, at) =>
    at < farthest || (kind !== "quoted" && (kind !== "word" || KEYWORDS.has(text)))
  );
  const labels = vocabulary.labelled.map((one) => label(one));
  for (let at = farthest; at < tokens.length; at++) {
    if (known[at]) continue;
    for (const parser of [field, noun, ...labels]) {
      for (const { end } of parser(scan, at)) known.fill(true, at, end);
    }
  }
  const runs: string[] = [];
  for (let at = known.indexOf(false); at >= 0;) {
    const next = known.indexOf(true, at), end = next < 0 ? tokens.length : next;
    runs.push(scan.text(at, end));
    at = known.indexOf(false, end);
  }
  // Every word means something, so the fault is in what follows the longest whole question.
  if (runs.length === 0) runs.push(scan.text(understood, tokens.length));
  const message = `did not understand ${listed(runs.map(quote), "and")}` +
    didYouMean(likeliest(runs[0], vocabulary));
  const advice = ADVICE.find(([pattern]) => pattern.test(scan.question))?.[1];
  return new Refusal("PULSE_QUERY_UNRESOLVED", message, advice, { unresolved: runs });
}

function likeliest(text: string, { fields, labelled }: Vocabulary): string | undefined {
  const labels = labelled.flatMap(({ dictionary }) => [...dictionary!.texts().take(200)]);
  const name = nearest(text, [...fields.map(({ name }) => name), ...labels]);
  if (name === undefined || wordsOf(text).includes(name.toLowerCase())) return undefined;
  return similarity(text, name) > 0.6 || name.toLowerCase().includes(text.toLowerCase())
    ? name
    : undefined;
}

function spelt(text: string): string {
  return /^\p{L}\w*$/u.test(text) && !KEYWORDS.has(text.toLowerCase()) ? text : quotation(text);
}

/** Questions on this table's fields, those most like the refused one first. */
export function examplesFor(scan: Scan | undefined, vocabulary: Vocabulary): string[] {
  const asked = scan?.question.toLowerCase() ?? "";
  const rank = ({ name }: Field): number =>
    +asked.includes(name.toLowerCase()) - +/id$/i.test(name);
  const fields = vocabulary.fields.toSorted((a, b) => rank(b) - rank(a));
  const [x, y] = fields.filter((one) => isNumeric(one) && kindOf(one) !== "boolean").map((
    { name },
  ) => spelt(name));
  const texts = fields.filter(({ dictionary }) => dictionary?.size);
  const text = texts.find(({ dictionary }) => dictionary!.size <= 50) ?? texts[0];
  const time = fields.find(isTemporal), by = text && spelt(text.name);
  const forms: (readonly [RegExp, string | undefined])[] = [
    [/correl|relat/, y && `correlate ${x} with ${y}`],
    [/regress|predict/, y && `regress ${x} on ${y}`],
    [/compare|differ|test/, x && by && `compare ${x} between ${by}`],
    [/top|bottom|which|most|best|worst/, x && by && `top 5 ${by} by total ${x}`],
    [/day|week|month|year|date|\d{4}/, x && time && `total ${x} by month of ${spelt(time.name)}`],
    [
      /how many|count|number/,
      by && `how many rows where ${by} is ${spelt(text.dictionary!.text(0))}`,
    ],
    [/where|with|than/, x && `average ${x}${by ? ` by ${by}` : ""} where ${x} > 10`],
    [/^/, x && by && `average ${x} by ${by}`],
    [/^/, x && `average ${x}`],
    [/^/, by && `count rows by ${by}`],
    [/^/, "how many rows"],
  ];
  return forms.flatMap(([cue, form]) => form && cue.test(asked) ? [form] : []);
}
