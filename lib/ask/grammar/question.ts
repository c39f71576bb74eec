/** A whole question: an opening, one head, and any tails. */

import { type Field, kindOf } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import { type Condition, type Intent, ROW_COUNT } from "../intent.ts";
import { ambiguous, unresolved } from "../reader.ts";
import { isNumeric } from "../vocabulary.ts";
import { adjective, condition } from "./conditions.ts";
import { byUnit, cadence, category, group } from "./groups.ts";
import { COUNT_OF, DISTINCT, measures } from "./measures.ts";
import { asRows, type Noun, noun } from "./nouns.ts";
import { costly, either, list, map, only, optional, repeated, sequence, words } from "./parser.ts";
import type { Parser } from "./parser.ts";
import { timePhrase } from "./periods.ts";
import { BE } from "./predicates.ts";
import { ranking } from "./rankings.ts";
import { statistic } from "./statistics.ts";
import { filtering, grouping, tail } from "./tails.ts";
import { field, fieldThat, howMany } from "./terminals.ts";

const POLITE = "[please|can you please?|could you please?|i want to know|i'd like to know]";
const SHOW = "show me?|list|display|select|print|return";
const OPENING =
  `[${SHOW}|what is|what's|whats|what are|what was|what were|give me?|tell me|get me?|` +
  "find|calculate|compute|report|i want|i need|how much is|how much was|when is|when was]";

/** Fields with no verb. A list of one category is a list of its values. */
function named(fields: Field[], listing: boolean): Intent[] {
  if (fields.length === 1 && kindOf(fields[0]) === "text") {
    return [{ groups: [category(fields[0])], keysOnly: true }];
  }
  const quantities = !listing && fields.every(isNumeric);
  return [quantities ? { measures: fields.map((field) => ({ field })) } : { columns: fields }];
}

const quantities = map(
  list(fieldThat(isNumeric)),
  (fields) => fields.map((field) => ({ field })),
);

const figures = either<Intent[]>(
  map(measures, (measures) => [{ measures }]),
  costly(0.25, map(only("compare", measures), (measures) => [{ measures }])),
  map(only("how much", quantities), (measures) => [{ measures }]),
  map(
    sequence("[the]", "[total]", cadence, either(measures, quantities)),
    ([unit, measures], reader) => [{ measures, groups: [byUnit(unit, reader)] }],
  ),
  map(
    only(
      "the? cumulative sum of|the? cumulative total?|the? running total of?|the? running sum of?",
      quantities,
    ),
    (fields) => [{ measures: fields.map((one) => ({ ...one, type: "AGG_SUM" })), running: true }],
  ),
  map(
    sequence(
      "[the]",
      "distribution of|breakdown of|frequency of|value counts of?|value counts for|histogram of",
      list(group),
    ),
    ([groups]) => [{ groups }],
  ),
);

/** `how many returned orders`, `how many males`, `how many survived`. */
const counting: Parser<Intent[]> = map(
  sequence(
    `${COUNT_OF}|how many|count the?`,
    repeated(adjective),
    optional(noun),
    optional(condition),
  ),
  ([conditions, one, more], reader) => [{
    measures: [one?.count(reader) ?? ROW_COUNT],
    conditions,
  }, { conditions: more && [more], attached: true }],
);

const listing = either<Intent[]>(
  map(
    sequence("[all? the?|which|every]", repeated(adjective), noun),
    ([conditions, one], reader) => {
      const { count } = asRows(one);
      return [{ columns: [], conditions, tally: () => count(reader) }];
    },
  ),
  map(sequence("everything|*"), () => [{ columns: [] }]),
  map(
    only("[the]", "[first]", howMany, noun),
    (limit) => [{
      columns: [],
      limit,
      tally: () => unresolved("the first rows cannot be grouped", 'Write "top N rows by FIELD".'),
    }],
  ),
  map(
    only("[all? the?]", `${DISTINCT}|values of`, "[values of|values in]", list(field), "[values]"),
    (fields) => [{ groups: fields.map(category), keysOnly: true }],
  ),
  map(only("which|what", group), (one) => [{ groups: [one], keysOnly: true }]),
  map(only("[all]", list(field)), (fields) => named(fields, false)),
);

/** The rows that a percentage is of. One thing with several rows would be counted several times. */
const whole: Parser<Condition[]> = map(
  either<[Condition[], Noun | undefined]>(
    sequence(repeated(adjective), noun),
    map(adjective, (one) => [[one], undefined]),
  ),
  ([conditions, one], { vocabulary }) =>
    one?.key && !vocabulary.isUnique(one.key)
      ? unresolved(
        `a value of ${quote(one.key.name)} may have several rows`,
        'Ask for a percentage of "rows".',
      )
      : conditions,
);

/** No condition may follow the one that is counted, as it could narrow either the part or the whole. */
const share: Parser<Intent[]> = map(
  sequence(
    "[what|the]",
    "percentage of|percent of|% of",
    "[all? the?]",
    whole,
    optional(
      either(
        only("in|on|at", adjective),
        map(timePhrase, (time, reader) => time(undefined, reader)),
      ),
    ),
    optional(words(`${BE}|that|who|where|with|have|has|had|that have`)),
    condition,
    optional(grouping),
  ),
  ([conditions, within, verb, share, groups]) => {
    if ("implied" in share || (verb === undefined && conditions.length > 0)) {
      (verb ? ambiguous : unresolved)(
        "it is not clear which rows are the whole, and which the part",
        'Write "percentage of WHOLE that are PART".',
      );
    }
    return [{ share, conditions: within ? [...conditions, within] : conditions }, groups ?? {}];
  },
);

const head: Parser<Intent[]> = either(
  only(
    OPENING,
    either(figures, costly(0.1, counting), listing, ranking, statistic),
  ),
  costly(
    -0.1,
    map(only("list|select|print", "[all]", list(field)), (fields) => named(fields, true)),
  ),
  map(either(grouping, filtering), (one) => [one]),
);

export const question: Parser<Intent[]> = only(
  POLITE,
  either(
    map(
      sequence(head, repeated(tail)),
      ([first, rest]) => [...first, ...rest],
    ),
    map(
      sequence(either(grouping, filtering), "[,|:]", head, repeated(tail)),
      ([before, first, rest]) => [...first, before, ...rest],
    ),
    only(OPENING, share),
  ),
  "[,? please]",
  "[?|.|!|;]",
);
