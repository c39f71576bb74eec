/** `count`, `how many units`, `number of distinct products`. */

import { type Field, kindOf } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import { type Measure, ROW_COUNT } from "../intent.ts";
import { ambiguous, type Reader, unresolved } from "../reader.ts";
import { isNumeric } from "../vocabulary.ts";
import { quantityOf } from "../words/quantities.ts";
import { countNoun, noun } from "./nouns.ts";
import { costly, either, lookup, map, only, type Parser } from "./parser.ts";
import { field, fieldThat, type Mention, mention } from "./fields.ts";

export const DISTINCT = "distinct|unique|different";
export const COUNT_OF = "the? total? number of|the? total? count of|count the? number of|# of?";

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

const notFlag = fieldThat((field, { vocabulary }) => vocabulary.truths(field) === undefined);
const distinctOf = either(
  field,
  map(noun, (one) => one.key ?? unresolved("only the values of a field can be distinct")),
);

export const count: Parser<Measure> = either(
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
