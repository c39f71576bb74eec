/** The clauses that may follow any question, in any order. */

import { quote } from "../../errors/wording.ts";
import { among, leaves, not } from "../build/conditions.ts";
import type { Condition, Group, Intent, Order } from "../intent.ts";
import { unresolved } from "../reader.ts";
import { wordsOf } from "../words/spelling.ts";
import { adjective, described, labelsOfAnyField } from "./adjectives.ts";
import { atom, condition, groupCondition } from "./conditions.ts";
import { byUnit, cadence, category, group, keyedGroup, overTime } from "./groups.ts";
import { looseMeasure } from "./measures.ts";
import { noun } from "./nouns.ts";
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
import { BE } from "./predicates.ts";
import { timePhrase, timeValues } from "./times.ts";

function where(parser: Parser<Condition>, attached = false): Parser<Intent> {
  return map(parser, (one) => ({ conditions: [one], attached }));
}

const groupWord = lookup<Group["after"]>({
  "by|grouped by|group by|broken down by|split by|across all?|by each": "by",
  "per": "per",
  "for each|in each|within each|of each|on each|for every|in every|each": "each",
});

export const grouping: Parser<Intent> = either(
  map(
    sequence(groupWord, list(either(group, keyedGroup), ",|,? and by?|&|,? and? then by?")),
    ([after, groups]) => ({ groups: groups.map((one) => ({ ...one, after })) }),
  ),
  costly(-0.25, map(overTime, (one) => ({ groups: [one] }))),
  map(cadence, (unit, reader) => ({ groups: [byUnit(unit, reader)] })),
);

/** `North vs South`: those labels, each on its own. */
export function contrast(separators: string): Parser<Intent> {
  return labelsOfAnyField((field, label) =>
    map(sequence(label, separators, list(label, separators)), ([first, rest]) => ({
      conditions: [among({ field }, [first, ...rest])],
      groups: [category(field)],
    }))
  );
}

/** A place that rows come from or go to, which must not be a label of the other end's field. */
function place(arrival: boolean): Parser<Condition> {
  return map(adjective, (one) => {
    const { name } = leaves(one)[0].field;
    if (arrival === wordsOf(name).some((word) => /^(dest|drop|arriv|(to|end)$)/.test(word))) {
      return one;
    }
    return unresolved(
      `"${arrival ? "to" : "from"}" stands before a value of field ${quote(name)}`,
      "Name the field.",
    );
  });
}

export const filtering: Parser<Intent> = either(
  where(only(
    "only? where|only? when|if|whose|only? for|for which|in which|among|filtered to|filtered by|only",
    condition,
    "[only]",
  )),
  where(
    only(
      "with|that|who|which|that have|that has|who have|who had|have|has|had|get|gets",
      condition,
    ),
    true,
  ),
  where(only("having", groupCondition)),
  where(only("of|in|on|at|during", described)),
  where(only(`[${BE}]`, "paid in|paid by|paid with", described)),
  where(only("from", place(false))),
  where(only("to", place(true))),
  where(map(only("not from", place(false)), not)),
  where(
    map(either(timePhrase, only("for", timeValues)), (time, reader) => time(undefined, reader)),
  ),
  map(
    either(
      only(
        "excluding|exclude|except for?|other than|apart from|but? not in|but not|outside of?|ignoring",
        either(atom, map(timeValues, (time, reader) => time(undefined, reader))),
      ),
      only("without", described),
    ),
    (one) => ({ conditions: [not(one)], excluding: true }),
  ),
  map(only("of|for|among|across|over|from|in", "[all? the?]", noun), () => ({ namesRows: true })),
  map(
    sequence(
      "are there|were there|is there|overall|in total|altogether|do we have|exist|" +
        "in the data|in the dataset|in the file|in the table|in this dataset|in this file",
    ),
    () => ({}),
  ),
);

const direction = lookup({
  "desc|descending|in descending order|highest first|largest first|biggest first": true,
  "from? high to low|from? highest to lowest|from? largest to smallest": true,
  "asc|ascending|in ascending order|lowest first|smallest first": false,
  "from? low to high|from? lowest to highest|from? smallest to largest": false,
});

const orderKey = sequence(
  either<Order["key"]>(looseMeasure, costly(0.25, group)),
  optional(only("[,]", direction)),
);

const ordering = either<Intent>(
  map(
    sequence(
      lookup({
        "and? sorted by|and? sort by|and? ordered by|and? order by": false,
        "ranked by": true,
      }),
      list(orderKey, ",|,? and|,? then by?"),
    ),
    ([fallback, keys]) => ({ order: keys.map(([key, desc]) => ({ key, desc: desc ?? fallback })) }),
  ),
  costly(0.25, map(only("[sorted|ordered|sort]", direction), (desc) => ({ order: [{ desc }] }))),
  map(only("limit to?|limited to|first", howMany, "[rows|results]"), (limit) => ({ limit })),
  map(
    sequence(lookup({ top: true, bottom: false }), howMany, "[only]"),
    ([desc, limit]) => ({ order: [{ desc }], limit }),
  ),
);

export const tail: Parser<Intent> = only(
  "[,]",
  either(
    grouping,
    filtering,
    ordering,
    only("[for|of|in]", contrast("vs .?|versus")),
    map(only("with a? lag of?", howMany), (lag) => ({ lag })),
    where(only(BE, condition), true),
  ),
);
