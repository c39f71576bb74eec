/** Tests, correlations and regressions. */

import { type Field, kindOf } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import type { RegressionSpec } from "../../request/regression-spec.ts";
import type { Intent } from "../intent.ts";
import { ambiguous, numeric, type Reader, unresolved } from "../reader.ts";
import { isNumeric } from "../vocabulary.ts";
import { either, list, lookup, map, only, optional, type Parser, sequence } from "./parser.ts";
import { contrast } from "./tails.ts";
import { field, flagField } from "./terminals.ts";

const RUN = "[run a? an?|do a? an?|perform a? an?|fit a?|a|an|the]";
const OF = "[of|on|for|between|comparing|:]";
const WITH = "and|with|vs .?|versus|against|to|,";

function isDiscrete(field: Field, { vocabulary }: Reader): boolean {
  return kindOf(field) === "text" || vocabulary.fewValues(field) !== undefined;
}

function discrete(field: Field, reader: Reader): string {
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

const comparison: Parser<Intent[]> = either(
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

const association: Parser<Intent[]> = either(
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

type Model = Pick<RegressionSpec, "type" | "family">;

const model = lookup<Model>({
  "regress|linear? regression|linear model|ols regression?|lm|predict|model": { type: "REG_OLS" },
  "logistic regression|logit": { type: "REG_GLM", family: "binomial" },
  "poisson regression": { type: "REG_GLM", family: "poisson" },
});

const predictors = list(field, ",|,? and|+");

const regression: Parser<Intent[]> = map(
  either(
    map(
      sequence(field, "~", predictors),
      (fields): [Model, Field, Field[]] => [{ type: "REG_OLS" }, ...fields],
    ),
    sequence(
      RUN,
      model,
      "[of|for|predicting|:]",
      field,
      "on|against|from|using|~|as a function of",
      predictors,
    ),
  ),
  ([kind, target, predictors]) => {
    if (kind.family !== "binomial") numeric(target, "this regression");
    return [{
      regression: { ...kind, target: target.name, predictors: predictors.map(({ name }) => name) },
    }];
  },
);

export const statistic: Parser<Intent[]> = either(comparison, association, regression);
