/** `what percentage of orders in the North were returned`. */

import { quote } from "../../errors/wording.ts";
import type { Condition, Intent } from "../intent.ts";
import { ambiguous, unresolved } from "../reader.ts";
import { adjective } from "./adjectives.ts";
import { condition } from "./conditions.ts";
import { asRows, type Noun, noun } from "./nouns.ts";
import {
  costly,
  either,
  lookup,
  map,
  only,
  optional,
  type Parser,
  repeated,
  sequence,
  words,
} from "./parser.ts";
import { BE } from "./predicates.ts";
import { grouping } from "./tails.ts";
import { timePhrase } from "./times.ts";

/** The rows that a percentage is of. One thing with several rows would be counted several times. */
const whole: Parser<Condition[]> = map(
  either<[Condition[], Noun | undefined]>(
    sequence(repeated(adjective), noun),
    map(adjective, (one) => [[one], undefined]),
  ),
  ([conditions, one], { vocabulary }) =>
    one && asRows(one).key && !vocabulary.isUnique(one.key!)
      ? unresolved(
        `a value of ${quote(one.key!.name)} may have several rows`,
        'Ask for a percentage of "rows".',
      )
      : conditions,
);

const PERCENTAGE_OF = "percentage of|percent of|% of|share of|proportion of|fraction of";

/** No condition may follow the counted one, as it could narrow either the part or the whole. */
const ofWhole: Parser<Intent[]> = map(
  sequence(
    optional(lookup({ what: true, the: false })),
    PERCENTAGE_OF,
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
  ([asking, conditions, within, verb, share, groups]) => {
    // In "what percent of women survived", the field is the verb.
    const ownVerb = asking && "bare" in share && /ed$/i.test(share.field.name);
    if ("implied" in share || (verb === undefined && !ownVerb && conditions.length > 0)) {
      (verb ? ambiguous : unresolved)(
        "it is not clear which rows are the whole, and which the part",
        'Write "percentage of WHOLE that are PART".',
      );
    }
    return [{ share, conditions: within ? [...conditions, within] : conditions }, groups ?? {}];
  },
);

/** `percentage of smokers by day`: of all rows, in each group. */
const ofRows: Parser<Intent[]> = map(
  sequence("[the]", PERCENTAGE_OF, adjective, optional(whole), optional(grouping)),
  ([share, more, groups], reader) => {
    if (more?.length) {
      unresolved(
        "it is not clear which rows are the whole",
        'Write "percentage of WHOLE that are PART".',
      );
    }
    if (groups) reader.assume("each percentage is of the rows of its own group", 1);
    return [{ share }, groups ?? {}];
  },
);

export const share: Parser<Intent[]> = either(ofWhole, costly(0.5, ofRows));
