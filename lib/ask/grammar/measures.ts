/** `average tip`, `min and max price`, `90th percentile of fare`, `number of distinct products`. */

import { type Field, kindOf } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import { type Measure, ROW_COUNT } from "../intent.ts";
import { ambiguous, numeric, type Reader, unresolved } from "../reader.ts";
import { isNumeric, isTemporal } from "../vocabulary.ts";
import { quantityOf } from "../words/quantities.ts";
import { fold } from "../words/spelling.ts";
import type { Scan } from "./parser.ts";
import { countNoun, noun } from "./nouns.ts";
import { costly, either, list, lookup, map, only, type Parser, sequence } from "./parser.ts";
import { field, fieldThat, type Mention, mention, number, token } from "./terminals.ts";

type Verb = Omit<Measure, "field"> & { readonly type: string; readonly takes?: Takes };
type Takes = "dates" | "numbers or dates" | "anything";

const SAMPLE = { ddof: 1 };
export const DISTINCT = "distinct|unique|different";
export const COUNT_OF = "the? total? number of|the? total? count of|count the? number of|# of?";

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

const verb: Parser<Verb[]> = either(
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

function crossed(verbs: Verb[][], fields: Field[]): Measure[] {
  return fields.flatMap((field) => verbs.flat().map((verb) => applied(verb, field)));
}

/** "How many units" is their sum, and "how many regions" their distinct count. */
function howManyOf(field: Field, reader: Reader): Measure {
  const name = quote(field.name);
  if (kindOf(field) === "integer" && quantityOf(field) === "count") {
    return { type: "AGG_SUM", field };
  }
  if (kindOf(field) === "text" || kindOf(field) === "date" || /id$/i.test(field.name)) {
    reader.assume(`the distinct values of field ${name} were counted`);
    return { type: "AGG_DISTINCT_COUNT", field };
  }
  return ambiguous(
    `the number of ${name} may be its sum, its distinct values or its rows`,
    'Write "total FIELD", "number of distinct FIELD" or "number of rows".',
  );
}

/** `count FIELD` counts the rows that have a value, which is not what every such phrase means. */
function countOf({ field, plural }: Mention, reader: Reader): Measure {
  const name = quote(field.name);
  if (isNumeric(field) && reader.vocabulary.truths(field)) {
    ambiguous(
      `a count of ${name} may be of all rows or of those where it is true`,
      'Write "number of rows" or "number of rows where FIELD is true".',
    );
  }
  if (plural) {
    ambiguous(
      `a count of ${name} in the plural may be of rows or of distinct values`,
      'Write "number of rows" or "number of distinct FIELD".',
    );
  }
  if (isNumeric(field) && quantityOf(field) === "count") {
    reader.assume(`rows with a value of ${name} were counted; for its sum write "total"`);
  }
  return { type: "AGG_COUNT", field, label: "n" };
}

const operand = only("[the? number of]", field, "[value|values]");
const notFlag = fieldThat((field, { vocabulary }) => vocabulary.truths(field) === undefined);
const distinctOf = either(
  field,
  map(noun, (one) => one.key ?? unresolved("only the values of a field can be distinct")),
);

const count: Parser<Measure> = either(
  lookup({
    "the? count|the? counts|row count|row counts|total count|count ( * )|count *": ROW_COUNT,
  }),
  costly(0.5, lookup({ "n|frequency": ROW_COUNT })),
  map(only(`${COUNT_OF}|how many|count all? the?`, noun), (one, reader) => one.count(reader)),
  map(only(noun, "count|counts"), (one, reader) => one.count(reader)),
  map(only("total", countNoun), (one, reader) => one.count(reader)),
  map(
    either(
      only(
        `${COUNT_OF}|how many|count the?`,
        DISTINCT,
        "[values of|values in]",
        distinctOf,
        "[values]",
      ),
      only("count ( distinct", field, ")"),
    ),
    (field) => ({ type: "AGG_DISTINCT_COUNT", field }),
  ),
  map(
    only(
      `${COUNT_OF}|how many|count the?`,
      "missing|null|nulls",
      "[values]",
      "[in|of|for]",
      field,
      "[values]",
    ),
    (field) => ({ type: "AGG_NULL_COUNT", field }),
  ),
  map(
    either(only("count|count of", mention), only("count (", mention, ")")),
    countOf,
  ),
  map(only("the? number of|the? total number of|how many", notFlag), howManyOf),
);

/** "Return rate", of a yes-or-no field `returned`. */
const rate: Parser<Measure> = only("[the]", ({ tokens, vocabulary }: Scan, at: number) => {
  const word = tokens[at + 1]?.text === "rate" ? tokens[at].text : "",
    stem = word.replace(/al$/, "");
  const fields = vocabulary.fields.filter((field) =>
    stem !== "" && ["", "d", "ed"].some((ending) => fold(field.name) === stem + ending) &&
    isNumeric(field) && vocabulary.truths(field)
  );
  return fields.map((field) => ({
    end: at + 1,
    cost: 0.5,
    read(reader: Reader): Measure {
      reader.assume(`the rate was read as the mean of ${quote(field.name)}, from 0 to 1`, 1);
      return { type: "AGG_AVERAGE", field: reader.mention(field) };
    },
  }));
}, "rate");

const verbs = list(only("[the]", verb), ",|, and|and|&|/");

/** Measures that share their verbs or their fields. */
const phrase: Parser<Measure[]> = either(
  map(either(count, rate), (one) => [one]),
  map(
    sequence(verbs, "[values? of|value of|of all?|for]", list(operand)),
    ([verbs, fields]) => crossed(verbs, fields),
  ),
  map(sequence(verb, "(", field, ")"), ([verbs, field]) => crossed([verbs], [field])),
  costly(0.5, map(sequence(field, verbs), ([field, verbs]) => crossed(verbs, [field]))),
  map(
    sequence("the? weighted? average of?|the? weighted? mean of?", field, ",? weighted by", field),
    ([field, weight]) => [{
      type: "AGG_WEIGHTED_MEAN",
      field: numeric(field, "an average"),
      params: { weight: numeric(weight, "a weight").name },
    }],
  ),
);

export const measures: Parser<Measure[]> = map(list(phrase), (phrases) => phrases.flat());

/** One measure with its verb. */
export const measure: Parser<Measure> = either(
  map(phrase, (all) => all.length === 1 ? all[0] : unresolved("only one measure can stand here")),
  map(countNoun, (one, reader) => one.count(reader)),
);

const SUPERLATIVE = /^(highest|lowest|largest|smallest|biggest|greatest)$/;

/** In "sorted by lowest price", the adjective may give the direction rather than a minimum. */
const unranked: Parser<Measure> = (scan, at) => {
  const word = scan.tokens[at + +(scan.tokens[at]?.text === "the")]?.text ?? "";
  const read = (): never =>
    ambiguous(
      `${quote(word)} may name a direction or a measure`,
      'Write "min" or "max" for the measure, and "top", "bottom" or "descending" for the direction.',
    );
  return scan.run(measure, at).map((one) => SUPERLATIVE.test(word) ? { ...one, read } : one);
};

/** One measure to rank or sort by, whose verb may be left out. */
export const looseMeasure: Parser<Measure> = either(unranked, map(field, (field) => ({ field })));
