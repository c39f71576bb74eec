/** Correlations, and other tests of two fields or of one. */

import type { Field } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import type { Intent } from "../intent.ts";
import { ambiguous, numeric, type Reader, unresolved } from "../reader.ts";
import { isNumeric } from "../vocabulary.ts";
import { either, lookup, map, only, optional, type Parser, sequence } from "./parser.ts";
import { discrete, isDiscrete, OF, RUN } from "./comparisons.ts";
import { field } from "./fields.ts";

const WITH = "and|with|vs .?|versus|against|to|,";

function paired(type: string, first: Field, second: Field): Intent[] {
  const [field, field2] = [first, second].map((one) => numeric(one, type).name);
  return [{ test: { type, field, field2 } }];
}

function crossed(type: string, rows: Field, cols: Field, reader: Reader): Intent[] {
  return [{ test: { type, rows: discrete(rows, reader), cols: discrete(cols, reader) } }];
}

const method = lookup({
  "pearson|pearson's": "TEST_PEARSON_R",
  "spearman rank?|spearman's rank?": "TEST_SPEARMAN_R",
  "kendall|kendall's": "TEST_KENDALL_TAU",
});

const pair = sequence(field, WITH, field);
const correlated = either(
  only(
    "correlate|correlation coefficient?|corr|is there a? any? correlation",
    "[of|between]",
    pair,
  ),
  only("corr|correlation", "(", pair, ")"),
  sequence("is|are|does|do|how does|how is", field, "correlated with|correlate with", field),
  only("are|how are", pair, "correlated"),
  only("how correlated are|how correlated is", pair),
);

export const association: Parser<Intent[]> = either(
  map(
    sequence("[the]", optional(method), correlated, optional(only("using|with", method))),
    ([before, [first, second], after]) => {
      if (before && after) unresolved("the question names two kinds of correlation");
      return paired(before ?? after ?? "TEST_PEARSON_R", first, second);
    },
  ),
  map(
    sequence(
      RUN,
      lookup({
        "paired t test": "TEST_PAIRED_T",
        "wilcoxon signed rank test?": "TEST_WILCOXON_SR",
      }),
      OF,
      pair,
    ),
    ([type, [first, second]]) => paired(type, first, second),
  ),
  map(
    sequence(
      RUN,
      lookup({
        "chi square test?|chi squared test?|chisq test?|chi2 test?": "TEST_CHISQ",
        "fisher exact? test?|fisher's exact? test": "TEST_FISHER_EXACT",
      }),
      OF,
      field,
      `${WITH}|by`,
      field,
    ),
    ([type, rows, cols], reader) => crossed(type, rows, cols, reader),
  ),
  map(
    either(
      sequence("is|are", field, "associated with|related to|independent of", field),
      only("are", pair, "associated|related|independent"),
      only("[the|is there a? an? any?]", "relationship between|association between", pair),
    ),
    ([first, second], reader) => {
      const kinds = [first, second].map((one) => isNumeric(one) && !isDiscrete(one, reader));
      if (kinds.every(Boolean)) return paired("TEST_PEARSON_R", first, second);
      if ([first, second].every((one) => !isNumeric(one) || reader.vocabulary.truths(one))) {
        return crossed("TEST_CHISQ", first, second, reader);
      }
      return ambiguous(
        `more than one test relates ${quote(first.name)} to ${quote(second.name)}`,
        'Write "compare A between B", "correlate A with B" or "chi-square A and B".',
      );
    },
  ),
  map(
    either(
      only("is|are", field, "normally distributed"),
      only(RUN, "shapiro wilk? test?|normality test|test the? normality", OF, field),
    ),
    (
      of,
    ) => [{ test: { type: "TEST_SHAPIRO_WILK", field: numeric(of, "a test of normality").name } }],
  ),
);
