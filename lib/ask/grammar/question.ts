/** A whole question: an opening, one head, and any tails. */

import { type Field, kindOf } from "../../column/field.ts";
import { type Intent, ROW_COUNT } from "../intent.ts";
import { unresolved } from "../reader.ts";
import { isNumeric } from "../vocabulary.ts";
import { adjective } from "./adjectives.ts";
import { association } from "./associations.ts";
import { condition } from "./conditions.ts";
import { COUNT_OF, DISTINCT } from "./counts.ts";
import { byUnit, cadence, category, group } from "./groups.ts";
import { measures } from "./measures.ts";
import { asRows, noun } from "./nouns.ts";
import { howMany } from "./numbers.ts";
import {
  costly,
  either,
  list,
  map,
  only,
  optional,
  type Parser,
  repeated,
  sequence,
} from "./parser.ts";
import { share } from "./percentages.ts";
import { ranking } from "./rankings.ts";
import { regression } from "./regressions.ts";
import { groupComparison } from "./comparisons.ts";
import { filtering, grouping, tail } from "./tails.ts";
import { field, fieldThat } from "./fields.ts";
import { crossed, verb } from "./verbs.ts";

const POLITE =
  "[please|can you please?|could you please?|would you please?|i want to know|i would like to know|i'd like to know]";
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
  // "Total online revenue".
  costly(
    0.5,
    map(
      sequence("[the]", verb, adjective, repeated(adjective), fieldThat(isNumeric)),
      (
        [verbs, first, rest, field],
      ) => [{ measures: crossed([verbs], [field]), conditions: [first, ...rest] }],
    ),
  ),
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
  map(only(group, "distribution|breakdown|value counts"), (one) => [{ groups: [one] }]),
  map(
    sequence(
      "[a|the]",
      "crosstab|cross tab|cross tabulate|cross tabulation|contingency table",
      "[of]",
      group,
      "and|by|vs .?|versus|with",
      group,
    ),
    (groups) => [{ groups }],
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

const head: Parser<Intent[]> = either(
  only(
    OPENING,
    either(
      figures,
      costly(0.1, counting),
      listing,
      ranking,
      groupComparison,
      association,
      regression,
    ),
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
  "[,? thanks|,? thank you]",
  "[.|!]",
);
