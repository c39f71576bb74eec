/** `average tip`, `min and max price`, `90th percentile of fare`, `number of distinct products`. */

import { quote } from "../../errors/wording.ts";
import type { Measure } from "../intent.ts";
import { ambiguous, numeric, type Reader, unresolved } from "../reader.ts";
import { isNumeric } from "../vocabulary.ts";
import { fold } from "../words/spelling.ts";
import { count } from "./counts.ts";
import { countNoun } from "./nouns.ts";
import { costly, either, list, map, only, type Parser, type Scan, sequence } from "./parser.ts";
import { field } from "./fields.ts";
import { crossed, verb } from "./verbs.ts";

const operand = only("[the? number of]", field, "[value|values]");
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

const SUPERLATIVE = /^(highest|lowest|largest|smallest|biggest|greatest|longest|shortest)$/;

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
