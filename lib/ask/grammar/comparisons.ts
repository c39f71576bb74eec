/** Tests of a field between groups, and what all tests share. */

import { type Field, kindOf } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import type { Intent } from "../intent.ts";
import { numeric, type Reader, unresolved } from "../reader.ts";
import { either, lookup, map, only, type Parser, sequence } from "./parser.ts";
import { contrast } from "./tails.ts";
import { field, flagField } from "./fields.ts";

export const RUN = "[run a? an?|do a? an?|perform a? an?|fit a?|a|an|the]";
export const OF = "[of|on|for|between|comparing|:]";
export function isDiscrete(field: Field, { vocabulary }: Reader): boolean {
  return kindOf(field) === "text" || vocabulary.hasFewValues(field);
}

export function discrete(field: Field, reader: Reader): string {
  if (isDiscrete(field, reader)) return field.name;
  return unresolved(`field ${quote(field.name)} has too many values to form the groups of a test`);
}

/** The field whose values are compared, with a filter if only some of them are named. */
const samples: Parser<[Field, Intent]> = only(
  "between|across|by|among|for|over|in",
  either<[Field, Intent]>(
    map(only("[different]", field, "[groups]"), (split) => [split, {}]),
    map(
      sequence(flagField, "and|vs .?|versus", "non -?", flagField),
      ([split, same]) => [split === same ? split : unresolved("the two groups differ in kind"), {}],
    ),
    map(
      contrast(",|,? and|vs .?|versus"),
      ({ groups, conditions }) => [groups![0].field, { conditions }],
    ),
  ),
);

function comparing(
  type: string | undefined,
  of: Field,
  [split, filter]: [Field, Intent],
  reader: Reader,
): Intent[] {
  const test = { type, field: numeric(of, "a comparison").name, split_by: discrete(split, reader) };
  return [{ test }, filter];
}

const outcome = only("[the? average of?|the? mean of?|the? avg]", field);

export const groupComparison: Parser<Intent[]> = either(
  map(
    either(
      sequence("compare", outcome, samples),
      sequence(
        "is there a? any? significant? difference in|test the? difference in",
        outcome,
        samples,
      ),
      sequence(
        "does|do|is|are|test whether|test if",
        outcome,
        "significantly? differ significantly?|differs|vary|varies|significantly? different",
        samples,
      ),
    ),
    ([of, groups], reader) => comparing(undefined, of, groups, reader),
  ),
  map(
    sequence(
      RUN,
      lookup({
        "t test|ttest|welch t? test?|welch's t? test": "TEST_WELCH",
        "anova|one way anova": "TEST_ANOVA_F",
        "welch anova|welch's anova": "TEST_ANOVA_WELCH",
        "mann whitney u? test?|wilcoxon rank sum test?": "TEST_MANN_WHITNEY_U",
        "kruskal wallis? test?": "TEST_KRUSKAL_WALLIS",
        "kolmogorov smirnov test?|ks test": "TEST_KS",
        "tukey hsd? test?": "TEST_TUKEY_HSD",
        "brown forsythe test?": "TEST_BROWN_FORSYTHE",
      }),
      OF,
      outcome,
      samples,
    ),
    ([type, of, groups], reader) => comparing(type, of, groups, reader),
  ),
);
