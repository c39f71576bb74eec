/** `top 5 regions by revenue`, `which day has the highest average tip`, `most common product`. */

import type { Field } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import { type Group, type Intent, type Measure, ROW_COUNT } from "../intent.ts";
import { ambiguous, numeric, type Reader, unresolved } from "../reader.ts";
import { isNumeric } from "../vocabulary.ts";
import { adjective } from "./adjectives.ts";
import { category, group } from "./groups.ts";
import { looseMeasure } from "./measures.ts";
import { asRows, noun } from "./nouns.ts";
import { howMany } from "./numbers.ts";
import {
  costly,
  either,
  list,
  lookup,
  map,
  only,
  optional,
  type Parser,
  sequence,
} from "./parser.ts";
import { filtering } from "./tails.ts";
import { field, fieldThat } from "./fields.ts";

const end = lookup({ "the? top": true, "the? bottom": false });
const extreme = lookup({
  "the? highest|the? largest|the? biggest|the? greatest|the? most|the? max|the? maximum": true,
  "the? lowest|the? smallest|the? least|the? fewest|the? min|the? minimum": false,
  "the? longest": true,
  "the? shortest": false,
});

/** What is ranked. No groups means the rows. */
const contenders: Parser<Group[]> = either(
  only(list(group), "[combination|combinations|pair|pairs]"),
  map(noun, ({ key }, reader) => {
    return key && !reader.vocabulary.isUnique(key) ? [category(reader.mention(key))] : [];
  }),
);

function ranked(of: Group[], by: Measure, desc: boolean, count?: number): Intent[] {
  return [{ ranking: { of, by, desc, count } }];
}

/** `top 5 FIELD`: the commonest values of a category, or the largest of a quantity. */
function byItself(field: Field, desc: boolean, count: number, reader: Reader): Intent[] {
  const name = quote(field.name);
  if (!isNumeric(field) || reader.vocabulary.hasFewValues(field)) {
    reader.assume(`the values of ${name} were ranked by their number of rows`);
    return ranked([category(field)], ROW_COUNT, desc, count);
  }
  reader.assume(`the rows were ranked by ${name}`);
  return ranked([], { field }, desc, count);
}

const start = either(
  sequence(end, optional(howMany)),
  map(sequence("[the]", howMany, extreme), ([count, desc]): [boolean, number] => [desc, count]),
  sequence(extreme, howMany),
);

const WHICH = "[which|what|the|top|the top|in which|on which]";
const HAS =
  "has|have|had|with|having|got|gets|get|saw|generated|generates|made|makes|earned|sold|sells";

export const ranking: Parser<Intent[]> = either(
  map(
    sequence(
      start,
      contenders,
      optional(filtering),
      "by|ranked by|based on|in terms of",
      looseMeasure,
    ),
    ([[desc, count], of, filter, by]) => [...ranked(of, by, desc, count), filter ?? {}],
  ),
  map(
    costly(0.75, sequence(end, howMany, field)),
    ([desc, count, field], reader) => byItself(field, desc, count, reader),
  ),
  map(
    sequence("[the|top|the top]", howMany, extreme, field, "[values]"),
    ([count, desc, field]) => ranked([], { field: numeric(field, "a ranking") }, desc, count),
  ),
  map(
    sequence(
      extreme,
      howMany,
      fieldThat((one, { vocabulary }) => isNumeric(one) && !vocabulary.hasFewValues(one)),
    ),
    ([desc, count, field]) => ranked([], { field }, desc, count),
  ),
  map(
    sequence(WHICH, optional(howMany), contenders, optional(filtering), HAS, extreme, looseMeasure),
    ([count, of, filter, desc, by]) => [...ranked(of, by, desc, count), filter ?? {}],
  ),
  map(
    costly(
      0.1,
      sequence(
        WHICH,
        optional(howMany),
        contenders,
        HAS,
        lookup({ "the? most": true, "the? fewest": false }),
        optional(adjective),
        noun,
      ),
    ),
    ([count, of, desc, only, counted], reader) => {
      // Groups with no such row would be the fewest, and a filter would drop them.
      if (only && !desc) unresolved('"the fewest" cannot be narrowed to some of the rows');
      return [...ranked(of, asRows(counted).count(reader), desc, count), {
        conditions: only && [only],
      }];
    },
  ),
  map(
    either(
      sequence(
        "[the|top|the top]",
        optional(howMany),
        lookup({ "most common|most frequent|busiest": true, "least common|least frequent": false }),
        group,
      ),
      map(
        sequence(
          "which|what",
          group,
          "is the?|are the?|occurs the?|appears the?",
          lookup({ most: true, least: false }),
          "common|frequent|often",
        ),
        ([one, desc]): [undefined, boolean, Group] => [undefined, desc, one],
      ),
    ),
    ([count, desc, one]) => {
      if (one.spec.type === "GROUP_RANGE") {
        ambiguous(`field ${quote(one.field.name)} has too many values`, 'Ask for its "mode".');
      }
      return ranked([one], ROW_COUNT, desc, count);
    },
  ),
  map(
    sequence("rank", list(group), "by", looseMeasure),
    ([groups, key]) => [{ groups, measures: [key], order: [{ desc: true }] }],
  ),
);
