import { columnOf } from "../../column/column.ts";
import { floatField } from "../../column/field.ts";
import { counted } from "../../errors/wording.ts";
import { pseudomedian } from "../../stats/hypothesis/hodges-lehmann.ts";
import { signedRank } from "../../stats/hypothesis/rank-tests.ts";
import { rankSums } from "../../stats/hypothesis/ranking.ts";
import { defineTest, type TestOperator } from "./define.ts";
import { differenceOf, Differences } from "./differences.ts";
import { heldColumns } from "./held.ts";
import { alternative } from "./params.ts";
import { andThen, intervalDetails } from "./procedure.ts";
import { rankValues } from "./ranks.ts";

const RELIABLE_PAIRS = 6;

export const WILCOXON_SR: TestOperator = defineTest({
  name: "TEST_WILCOXON_SR",
  description: "Tests by signed ranks whether field − field2 is centred on zero.",
  emits: "W⁺",
  streamable: false,
  requires: ["field", "field2"],
  params: { alternative },
  bind(inputs, { alternative }) {
    const fields = [inputs.field("field"), inputs.field("field2")], subject = differenceOf(fields);
    return andThen(heldColumns(fields), async ([first, second], trial) => {
      const differences = new Differences();
      const { values, zeros } = withoutZeros(differences.of(first, second)), n = values.length;
      differences.report(fields, trial);
      trial.requireRows(fields, n + zeros, 1);
      if (n === 0) {
        throw trial.error("PULSE_TEST_VARIANCE_ZERO", fields[0], `${subject} is always 0`);
      }
      if (n < RELIABLE_PAIRS) {
        const found = `${subject} is other than 0 in ${counted(n, "row")}`;
        trial.warnOfFewRows(fields[0], found, RELIABLE_PAIRS);
      }
      const sizes = columnOf(floatField(fields[0].name), values.map(Math.abs));
      const ranking = await rankValues(sizes, trial, subject);
      const signs = new Int32Array(n).map((_, row) => +(values[row] > 0));
      const [negative, positive] = rankSums(ranking, signs, 2);
      const test = signedRank(ranking, positive, alternative);
      const sorted = ascending(values, ranking.order);
      const location = await pseudomedian(sorted, trial.hypothesis(alternative), trial.checkpoint);
      return {
        variant: "asymptotic",
        statistic: positive,
        p: test.p,
        used: n + zeros,
        details: {
          n,
          zero_diffs: zeros,
          w_plus: positive,
          w_minus: negative,
          mu_w: test.mean,
          var_w: test.variance,
          z: test.z,
          alternative,
          hodges_lehmann: location.estimate,
          ...intervalDetails(location.interval),
          effect_size: { rank_biserial: test.rankBiserial },
        },
      };
    });
  },
});

/** Moves the values that are neither null nor zero to the front. */
function withoutZeros(all: Float64Array): { values: Float64Array; zeros: number } {
  let kept = 0, zeros = 0;
  for (let row = 0; row < all.length; row++) {
    if (all[row] === 0) zeros++;
    else if (!Number.isNaN(all[row])) all[kept++] = all[row];
  }
  return { values: all.subarray(0, kept), zeros };
}

/** Sorts values whose order by size is known: from the largest in, each goes to one of the ends. */
function ascending(values: Float64Array, bySize: Int32Array): Float64Array {
  const sorted = new Float64Array(values.length);
  for (let i = values.length - 1, low = 0, high = i; i >= 0; i--) {
    const value = values[bySize[i]];
    sorted[value < 0 ? low++ : high--] = value;
  }
  return sorted;
}
