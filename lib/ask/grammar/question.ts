/** A whole question: an opening, one head, and any tails. */

import { type Field, kindOf } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import { type Condition, type Intent, ROW_COUNT } from "../intent.ts";
import { ambiguous, type Reader } from "../reader.ts";
import { isNumeric } from "../vocabulary.ts";
import { adjective, condition, described } from "./conditions.ts";
import { byUnit, cadence, category, group } from "./groups.ts";
import { COUNT_OF, DISTINCT, measures } from "./measures.ts";
import { countNoun, noun } from "./nouns.ts";
import { costly, either, list, map, only, optional, repeated, sequence } from "./parser.ts";
import type { Parser } from "./parser.ts";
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
  map(countNoun, () => [{ columns: [] }]),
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
    conditions: more ? [...conditions, more] : conditions,
  }],
);

const listing = either<Intent[]>(
  map(
    sequence("[all? the?|which|every]", repeated(adjective), noun),
    ([conditions]) => [{ columns: [], conditions }],
  ),
  map(sequence("everything|*"), () => [{ columns: [] }]),
  map(only("[the]", "[first]", howMany, noun), (limit) => [{ columns: [], limit }]),
  map(
    only("[all? the?]", `${DISTINCT}|values of`, "[values of|values in]", list(field), "[values]"),
    (fields) => [{ groups: fields.map(category), keysOnly: true }],
  ),
  map(only("which|what", group), (one) => [{ groups: [one], keysOnly: true }]),
  map(only("[all]", list(field)), (fields) => named(fields, false)),
);

/** The rows after "of" are the whole. No later condition is taken, as it could narrow either. */
const share: Parser<Intent[]> = map(
  sequence(
    "[what|the]",
    "percentage of|percent of|% of",
    "[all? the?]",
    either<Condition | undefined>(described, map(noun, () => undefined)),
    `[${BE}|that|who|where|with|have|has|had|that have]`,
    condition,
    optional(grouping),
  ),
  ([whole, share, groups]) => [{ share, conditions: whole ? [whole] : [] }, groups ?? {}],
);

function checkedCount(parts: Intent[], reader: Reader): Intent[] {
  const [{ measures: [{ type, field }] = [{}] }] = parts;
  if (
    type === "AGG_COUNT" && field && reader.vocabulary.truths(field) && kindOf(field) !== "text"
  ) {
    reader.assume(`every row with a value of ${quote(field.name)} was counted, true or false`);
  }
  if (parts.length === 1 && Object.keys(parts[0]).length === 0) ambiguous("nothing is asked");
  return parts;
}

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
      ([first, rest], reader) => checkedCount([...first, ...rest], reader),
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
