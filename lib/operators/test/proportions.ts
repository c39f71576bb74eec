import * as v from "valibot";
import { kindOf, ORDERED_KINDS } from "../../column/field.ts";
import type { Value } from "../../column/json-value.ts";
import { didYouMean, nearest } from "../../errors/nearest.ts";
import { twoProportions } from "../../stats/hypothesis/contingency.ts";
import { param } from "../operator.ts";
import { checkExpected, crosstab } from "./crosstab.ts";
import { defineTest, type TestOperator } from "./define.ts";
import { type Groups, requireTwo, spelt } from "./groups.ts";
import { alternative } from "./params.ts";
import { andThen, intervalDetails } from "./procedure.ts";
import { named, type Trial } from "./trial.ts";

export const PROP_Z: TestOperator = defineTest({
  name: "TEST_PROP_Z",
  description: "Compares the share of rows that have the value params.success in two groups.",
  accepts: ORDERED_KINDS,
  emits: "z",
  streamable: true,
  requires: ["field", "split_by"],
  params: {
    success: param(
      v.optional(v.union([v.string(), v.number(), v.boolean()])),
      "Required: the value of field that counts as a success.",
    ),
    alternative,
  },
  bind(inputs, { success, alternative }) {
    const field = inputs.field("field"), split = inputs.field("split_by");
    if (success === undefined) {
      const message = `is required: the value of ${named(field)} that counts as a success`;
      throw inputs.scope.at("params", "success")
        .error(message, "PULSE_TEST_SUCCESS_VALUE_MISSING", { field: field.name });
    }
    return andThen(crosstab(field, split), (table, trial) => {
      const { rows: values, columns: groups, n } = table;
      requireTwo(groups, field, trial, "TEST_CHISQ");
      const row = findValue(values, success, trial), hits = values.sizes[row];
      if (hits === n) throw trial.constant(field);
      checkExpected({ ...table, rowTotals: [hits, n - hits] }, trial);
      const test = twoProportions(table.counts[row], groups.sizes, trial.hypothesis(alternative));
      return {
        variant: "two_proportion_pooled",
        statistic: test.z,
        p: test.p,
        used: n,
        details: {
          success: values.labels[row],
          groups: groups.labels,
          n: groups.sizes,
          successes: table.counts[row],
          proportion: test.proportions,
          diff: test.difference,
          pooled: test.pooled,
          alternative,
          ...intervalDetails(test.interval),
          effect_size: { cohens_h: test.cohensH },
        },
      };
    });
  },
});

/** The place of `wanted`, read in the field's type. */
function findValue({ field, labels }: Groups, wanted: Value, trial: Trial): number {
  const kind = kindOf(field), text = String(wanted), texts = labels.map(String);
  let place = texts.indexOf(kind === "boolean" ? text.toLowerCase() : text);
  if (place < 0 && kind !== "text" && text.trim() !== "") {
    const number = Number(wanted), unambiguous = Math.abs(number) <= Number.MAX_SAFE_INTEGER;
    if (unambiguous) place = labels.findIndex((label) => Number(label) === number);
  }
  if (place >= 0) return place;
  throw trial.error(
    "PULSE_TEST_SUCCESS_VALUE_MISSING",
    field,
    `no row has ${spelt([wanted])} in ${named(field)}${didYouMean(nearest(text, texts))}`,
    `Set params.success to ${spelt(labels, "or")}.`,
  );
}
