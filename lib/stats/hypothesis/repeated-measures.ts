import { type FTest, fTest } from "./anova.ts";

interface RepeatedMeasures extends FTest {
  readonly grandMean: number;
  readonly conditionMeans: number[];
  readonly ssSubjects: number;
  readonly ssTreatment: number;
  readonly ssError: number;
}

/** `table` has each subject's `k` values in turn. No correction is made for sphericity. */
export function repeatedMeasures(table: Float64Array, k: number): RepeatedMeasures {
  const subjects = table.length / k, origin = table[0];
  const bySubject = new Float64Array(subjects), byCondition = new Float64Array(k);
  for (let subject = 0, at = 0; subject < subjects; subject++) {
    for (let condition = 0; condition < k; condition++) {
      const value = table[at++] - origin;
      bySubject[subject] += value;
      byCondition[condition] += value;
    }
  }
  const grand = byCondition.reduce((sum, total) => sum + total) / table.length;
  const effects = byCondition.map((total) => total / subjects - grand);
  let ssSubjects = 0, ssError = 0;
  for (let subject = 0, at = 0; subject < subjects; subject++) {
    const mean = bySubject[subject] / k;
    ssSubjects += k * (mean - grand) ** 2;
    for (let condition = 0; condition < k; condition++) {
      ssError += (table[at++] - origin - mean - effects[condition]) ** 2;
    }
  }
  const ssTreatment = subjects * effects.reduce((sum, effect) => sum + effect * effect, 0);
  return {
    ...fTest(ssTreatment / ssError * (subjects - 1), k - 1, (k - 1) * (subjects - 1)),
    grandMean: origin + grand,
    conditionMeans: Array.from(byCondition, (total) => origin + total / subjects),
    ssSubjects,
    ssTreatment,
    ssError,
  };
}
