/** `what percentage of orders in the North were returned`. */

import { quote } from "../../errors/wording.ts";
import type { Condition, Intent } from "../intent.ts";
import { ambiguous, unresolved } from "../reader.ts";
import { adjective } from "./adjectives.ts";
import { condition } from "./conditions.ts";
import { type Noun, noun } from "./nouns.ts";
import { either, map, only, optional, type Parser, repeated, sequence, words } from "./parser.ts";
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
    one?.key && !vocabulary.isUnique(one.key)
      ? unresolved(
        `a value of ${quote(one.key.name)} may have several rows`,
        'Ask for a percentage of "rows".',
      )
      : conditions,
);

/** No condition may follow the counted one, as it could narrow either the part or the whole. */
export const share: Parser<Intent[]> = map(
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
