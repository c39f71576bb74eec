import type { Column } from "../../column/column.ts";
import { valueReader } from "../../column/json-value.ts";
import { KeyIndex } from "../../compute/key-index.ts";
import { counted, quote } from "../../errors/wording.ts";
import { repeatedMeasures } from "../../stats/hypothesis/repeated-measures.ts";
import { centred } from "./centred.ts";
import { defineTest, type TestOperator } from "./define.ts";
import { requireSeveral, spelt, whereGroup } from "./groups.ts";
import { completeRows, heldColumns, type SplitValues, splitValues } from "./held.ts";
import { andThen } from "./procedure.ts";
import { named, type Trial } from "./trial.ts";

/** A residual below this share of the values is rounding. */
const ROUNDING = 10 * Number.EPSILON;

export const ANOVA_RM: TestOperator = defineTest({
  name: "TEST_ANOVA_RM",
  description: "Compares the means of conditions that were each measured on the same subjects.",
  emits: "F",
  streamable: false,
  requires: ["field", "split_by", "subject_field"],
  bind(inputs) {
    const fields = (["field", "split_by", "subject_field"] as const).map(inputs.field);
    const [field, , subject] = fields;
    return andThen(heldColumns(fields), async (columns, trial) => {
      const rows = completeRows(columns), data = splitValues(columns[0], columns[1], rows, trial);
      requireSeveral(data.groups, field, trial);
      await trial.checkpoint();
      const { numbers, originOf } = centred(data.column), origin = originOf(0);
      const { table, dropped } = subjectTable(numbers, data, columns[2], rows, trial);
      const { labels } = data.groups, subjects = table.length / labels.length;
      if (subjects < 2) {
        const message = `${named(subject)} has ${counted(subjects, "subject")} with a value in ` +
          `all ${labels.length} conditions, and the test needs at least 2`;
        throw trial.error("PULSE_TEST_INSUFFICIENT_N", subject, message);
      }
      const anova = repeatedMeasures(table, labels.length);
      const { ssSubjects, ssTreatment, ssError } = anova,
        total = ssSubjects + ssTreatment + ssError;
      trial.requireSquares(field, total);
      const size = Math.abs(anova.grandMean) + Math.sqrt(total / table.length);
      if (Math.sqrt(ssError / table.length) <= ROUNDING * size) {
        throw trial.constant(field, "apart from the effects of subject and condition");
      }
      return {
        variant: "balanced",
        statistic: anova.f,
        df: anova.dfBetween,
        p: anova.p,
        used: table.length,
        details: {
          conditions: labels,
          n: labels.map(() => subjects),
          condition_means: anova.conditionMeans.map((mean) => origin + mean),
          grand_mean: origin + anova.grandMean,
          complete_subjects: subjects,
          dropped_subjects: dropped,
          ss_total: total,
          ss_between_subjects: ssSubjects,
          ss_treatment: ssTreatment,
          ss_error: ssError,
          df_treatment: anova.dfBetween,
          df_error: anova.dfWithin,
          effect_size: {
            partial_eta_squared: ssTreatment / (ssTreatment + ssError),
            eta_squared: ssTreatment / total,
          },
        },
      };
    });
  },
});

/** The `numbers` of each subject that has every condition. `data` is of `rows` of `subjects`. */
function subjectTable(
  numbers: Float64Array,
  data: SplitValues,
  subjects: Column,
  rows: Int32Array,
  trial: Trial,
): { table: Float64Array; dropped: number } {
  const { groups, groupOf } = data, { field } = subjects, k = groups.labels.length;
  const index = new KeyIndex([field]), ids = index.assign([subjects]), [keys] = index.keys();
  // Each subject's values are a linked list, ending in −1.
  const heads = new Int32Array(index.size).fill(-1), links = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    links[i] = heads[ids[rows[i]]];
    heads[ids[rows[i]]] = i;
  }
  const labelOf = valueReader(keys);
  const table = new Float64Array(rows.length + k), lastSubject = new Int32Array(k).fill(-1);
  let filled = 0, dropped = 0, example = 0;
  for (let subject = 0; subject < heads.length; subject++) {
    let found = 0;
    for (let i = heads[subject]; i >= 0; i = links[i], found++) {
      if (lastSubject[groupOf[i]] === subject) {
        const message = `subject ${spelt([labelOf(subject)])} of ${named(field)} has more than ` +
          `one row ${whereGroup(groups, groupOf[i])}`;
        throw trial.error("PULSE_TEST_BALANCED_DESIGN_REQUIRED", field, message);
      }
      lastSubject[groupOf[i]] = subject;
      table[filled + groupOf[i]] = numbers[i];
    }
    if (found === k) filled += k;
    else if (!Number.isNaN(keys.values[subject]) && dropped++ === 0) example = subject;
  }
  if (dropped > 0) {
    const message =
      `the test leaves out ${counted(dropped, "subject")} of ${named(field)} without ` +
      `a value for every ${quote(groups.field.name)}, such as ${spelt([labelOf(example)])}`;
    trial.warn("PULSE_TEST_SUBJECT_MISSING", field, message);
  }
  return { table: table.subarray(0, filled), dropped };
}
