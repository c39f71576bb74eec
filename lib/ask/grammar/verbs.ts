/** The words that name a figure: `average`, `90th percentile`. */

import type { Field } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import type { Measure } from "../intent.ts";
import { ambiguous, numeric, unresolved } from "../reader.ts";
import { isTemporal } from "../vocabulary.ts";
import { number, token } from "./numbers.ts";
import { either, list, lookup, map, only, type Parser, sequence } from "./parser.ts";

type Verb = Omit<Measure, "field"> & { readonly type: string; readonly takes?: Takes };
type Takes = "dates" | "numbers or dates" | "anything";

const SAMPLE = { ddof: 1 };
function percentile(text: string): Verb {
  if (+text < 0 || +text > 100) unresolved(`a percentile is from 0 to 100, not ${text}`);
  if (+text > 0 && +text < 1) {
    ambiguous(
      `percentile ${text} may be on a scale to 1 or to 100`,
      'Write it as "90th percentile".',
    );
  }
  return { type: "AGG_PERCENTILE", params: { percentile: +text }, takes: "numbers or dates" };
}

const ordinal = either(
  map(token("word", /^(\d+)(st|nd|rd|th)$/), (match) => match[1]),
  map(
    sequence(token("word", /^\d+$/), ".", token("word", /^(\d+)(st|nd|rd|th)$/)),
    ([a, b]) => `${a[0]}.${b[1]}`,
  ),
  number,
);

export const verb: Parser<Verb[]> = either(
  map(
    lookup<Verb>({
      "average|avg|mean": { type: "AGG_AVERAGE" },
      "sum|total|sum total|total sum|sum up|add up|combined": { type: "AGG_SUM" },
      "median": { type: "AGG_MEDIAN", takes: "numbers or dates" },
      "min|minimum|lowest|smallest": { type: "AGG_MIN", takes: "numbers or dates" },
      "max|maximum|highest|largest|biggest|greatest|peak": {
        type: "AGG_MAX",
        takes: "numbers or dates",
      },
      shortest: { type: "AGG_MIN" },
      longest: { type: "AGG_MAX" },
      "earliest|first": { type: "AGG_MIN", takes: "dates" },
      "latest|last|most recent": { type: "AGG_MAX", takes: "dates" },
      "sample? standard deviation|stddev|std dev?|stdev|sd": { type: "AGG_STDDEV", params: SAMPLE },
      "sample? variance|var": { type: "AGG_VARIANCE", params: SAMPLE },
      "population standard deviation|population stddev": { type: "AGG_STDDEV" },
      "population variance": { type: "AGG_VARIANCE" },
      "skewness|skew": { type: "AGG_SKEWNESS" },
      "kurtosis": { type: "AGG_KURTOSIS" },
      "mode": { type: "AGG_MODE", takes: "anything" },
      "distinct count|unique count|nunique": { type: "AGG_DISTINCT_COUNT", takes: "anything" },
      "null count": { type: "AGG_NULL_COUNT", takes: "anything" },
    }),
    (one) => [one],
  ),
  lookup({
    "first quartile|lower quartile": [percentile("25")],
    "third quartile|upper quartile": [percentile("75")],
    "quartiles": ["25", "50", "75"].map(percentile),
    "range": ["AGG_MIN", "AGG_MAX"].map((type): Verb => ({ type, takes: "numbers or dates" })),
    "summary|summarize|summarise|describe|summary? statistics|summary? stats": [
      { type: "AGG_COUNT" },
      { type: "AGG_AVERAGE" },
      { type: "AGG_STDDEV", params: SAMPLE },
      ...["AGG_MIN", "AGG_MEDIAN", "AGG_MAX"].map((type) => ({ type })),
    ],
  }),
  map(only(list(ordinal), "percentile|percentiles"), (texts) => texts.map(percentile)),
  map(only("percentile|percentiles", list(number)), (texts) => texts.map(percentile)),
  map(token("word", /^p(\d\d?)$/), (match) => [percentile(match[1])]),
);

function applied({ takes, ...verb }: Verb, field: Field): Measure {
  if (takes === "dates" && !isTemporal(field)) {
    unresolved(`"first" and "last" need dates, and field ${quote(field.name)} is ${field.type}`);
  }
  if (takes === undefined || (takes === "numbers or dates" && !isTemporal(field))) {
    numeric(field, verb.type);
  }
  return { ...verb, field };
}

export function crossed(verbs: Verb[][], fields: Field[]): Measure[] {
  return fields.flatMap((field) => verbs.flat().map((verb) => applied(verb, field)));
}
