import type { Field } from "../../column/field.ts";
import type { Value } from "../../column/json-value.ts";
import { sortedValues } from "../../compute/quantile.ts";
import { grouped, quote } from "../../errors/wording.ts";
import { type ShapiroWilk, shapiroWilk } from "../../stats/hypothesis/shapiro-wilk.ts";
import { centred } from "./centred.ts";
import { defineTest, type TestOperator } from "./define.ts";
import { spelt } from "./groups.ts";
import { heldColumns, heldGroups, numbersByGroup } from "./held.ts";
import { andThen, type Outcome, type Procedure } from "./procedure.ts";
import { named, type Trial } from "./trial.ts";

const FEWEST = 3;
const MOST_CALIBRATED = 5000;

/** Why a group has no result, or only a rough one. */
const PROBLEMS = {
  PULSE_TEST_INSUFFICIENT_N: `has fewer than ${FEWEST} values`,
  PULSE_TEST_VARIANCE_ZERO: "is constant",
  PULSE_TEST_SHAPIRO_N_BOUND: `has more than the ${grouped(MOST_CALIBRATED)} values that the ` +
    "p-value is calibrated for",
};
type Problem = keyof typeof PROBLEMS;

interface Fit extends ShapiroWilk {
  readonly n: number;
  readonly group?: Value;
  readonly problem?: Problem;
}

export const SHAPIRO_WILK: TestOperator = defineTest({
  name: "TEST_SHAPIRO_WILK",
  description: "Tests whether values are normal. With split_by, reports the least normal group.",
  emits: "W",
  streamable: false,
  requires: ["field"],
  allows: ["split_by"],
  bind(inputs): Procedure<unknown> {
    const field = inputs.field("field"), split = inputs.optionalSplit();
    if (split === undefined) {
      return andThen(
        heldColumns([field]),
        ([column], trial) => outcomeOf([fit(centred(column).numbers, field, trial)], field, trial),
      );
    }
    return andThen(heldGroups(field, split), async (data, trial) => {
      const { labels, total } = data.groups, fits: Fit[] = [];
      trial.requireRows([field, split], total, FEWEST);
      for (const values of numbersByGroup(centred(data.column, data.groupOf).numbers, data)) {
        await trial.checkpoint();
        fits.push({ ...fit(values, field, trial), group: labels[fits.length] });
      }
      return outcomeOf(fits, field, trial, split);
    });
  },
});

function fit(values: Float64Array, field: Field, trial: Trial): Fit {
  const sorted = sortedValues(values), n = sorted.length, none = { n, w: NaN, z: NaN, p: NaN };
  if (n < FEWEST) return { ...none, problem: "PULSE_TEST_INSUFFICIENT_N" };
  trial.requireFinite(field, sorted[n - 1] - sorted[0]);
  if (sorted[0] === sorted[n - 1]) return { ...none, problem: "PULSE_TEST_VARIANCE_ZERO" };
  const problem = n > MOST_CALIBRATED ? "PULSE_TEST_SHAPIRO_N_BOUND" : undefined;
  return { n, ...shapiroWilk(sorted), problem };
}

function outcomeOf(fits: readonly Fit[], field: Field, trial: Trial, split?: Field): Outcome {
  const tested = fits.filter(({ w }) => !Number.isNaN(w));
  for (const [problem, affected] of Map.groupBy(fits, ({ problem }) => problem)) {
    if (problem === undefined) continue;
    const where = split &&
      `where ${quote(split.name)} is ${spelt(affected.map(({ group }) => group!), "or")}, `;
    const message = `${where ?? ""}${named(field)} ${PROBLEMS[problem]}`;
    if (tested.length === 0) throw trial.error(problem, field, message);
    trial.warn(problem, field, message);
  }
  const worst = tested.reduce((a, b) => b.p < a.p ? b : a), sizes = fits.map(({ n }) => n);
  return {
    variant: "shapiro_wilk",
    statistic: worst.w,
    p: worst.p,
    used: sizes.reduce((sum, n) => sum + n),
    details: {
      ...split ? { groups: fits.map(({ group }) => group), n: sizes } : { n: worst.n },
      per_group: fits.map(({ group, n, w, z, p, problem }) => ({
        ...(split && { group }),
        n,
        w,
        z,
        p_value: p,
        ...(problem && { warning: `${problem}: ${named(field)} ${PROBLEMS[problem]}` }),
      })),
    },
  };
}
