/** Checks columns of group summaries against the aggregations that made them. */

import * as v from "valibot";
import { type Field, NUMERIC_KINDS } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import { optionalText } from "../../request/common-specs.ts";
import { param } from "../operator.ts";
import type { Inputs, ResolvedAggregation } from "./define.ts";

interface SummaryEntries extends v.ObjectEntries {
  readonly n_col: typeof optionalText;
  readonly variance_col: typeof optionalText;
  readonly ddof: v.OptionalSchema<v.PicklistSchema<[0, 1], undefined>, undefined>;
}

export const summaryParams: SummaryEntries = {
  n_col: param(optionalText, "Post-test from summaries: the column of group sizes. Default: n."),
  variance_col: param(
    optionalText,
    "Post-test from summaries: the column of group variances. field is then the column of means.",
  ),
  ddof: param(
    v.optional(v.picklist([0, 1])),
    "For a variance_col that no aggregation made: 1 for sample variances, 0 for population ones.",
  ),
};

export interface SummaryParams {
  readonly n_col?: string;
  readonly variance_col?: string;
  readonly ddof?: number;
}

export interface SummaryColumns {
  readonly mean: Field;
  readonly count: Field;
  readonly spread?: Spread;
}

interface Spread {
  readonly field: Field;
  readonly ddof: number;
  /** 2 for standard deviations, else 1. */
  readonly power: number;
}

const MEANS = ["AGG_AVERAGE", "AGG_AVG"];
const SPREADS = ["AGG_VARIANCE", "AGG_STDDEV"];

/** `countKey` is the parameter that named the column of sizes. */
export function summaryColumns(
  inputs: Inputs,
  params: SummaryParams,
  countKey = "n_col",
): SummaryColumns {
  const { entry: { aggregations }, scope } = inputs;
  if (aggregations === undefined) {
    throw scope.at("params").error(
      "columns of group summaries are for post_tests; tests see the rows before grouping",
      "SERVICE_VALIDATION",
      {},
      "Move the test to post_tests, or remove these params.",
    );
  }
  const column = (key: string, name: string): Field =>
    scope.at("params", key).field(name, NUMERIC_KINDS, "PULSE_TEST_FIELD_NOT_NUMERIC");
  const mean = inputs.field("field"), count = column(countKey, params.n_col ?? "n");
  const variance = params.variance_col ? column("variance_col", params.variance_col) : undefined;
  const [means, counts, spreads] = [mean, count, variance]
    .map((field) => aggregations.find(({ label }) => label === field?.name));
  checkMeans(inputs, means, spreads);
  if (counts && (counts.type !== "AGG_COUNT" || (means && counts.field !== means.field))) {
    const source = means?.field === undefined ? "the measured field" : quote(means.field);
    scope.warn(
      scope.at("params", countKey).diagnostic(
        `${origin(counts)}, and is taken as the count of the values of ${source} that are not null`,
        "PULSE_TEST_SUMMARY_ASSUMED",
        { field: count.name },
        `Make it with AGG_COUNT of ${source}.`,
      ),
    );
  }
  return { mean, count, spread: variance && spreadOf(inputs, variance, spreads, params.ddof) };
}

function checkMeans(
  { scope }: Inputs,
  means?: ResolvedAggregation,
  spreads?: ResolvedAggregation,
): void {
  if (means === undefined) return;
  const place = scope.at("field"), details = { field: means.label };
  const isMean = MEANS.includes(means.type);
  if (spreads && SPREADS.includes(spreads.type) && !(isMean && means.field === spreads.field)) {
    const message = `${origin(means)}, but must be AGG_AVERAGE of ${quote(spreads.field ?? "")} ` +
      `to go with ${quote(spreads.label)}`;
    throw place.error(message, "PULSE_TEST_INVALID_SUMMARY", details);
  }
  if (isMean) return;
  const message = `${origin(means)}, and is taken as the mean of each group`;
  scope.warn(place.diagnostic(message, "PULSE_TEST_SUMMARY_ASSUMED", details));
}

function spreadOf(
  { scope }: Inputs,
  field: Field,
  spreads: ResolvedAggregation | undefined,
  stated: number | undefined,
): Spread {
  const details = { field: field.name };
  if (spreads && SPREADS.includes(spreads.type)) {
    const ddof = Number(spreads.params?.ddof ?? 0);
    if (stated !== undefined && stated !== ddof) {
      const message = `is ${stated}, but ${origin(spreads)} with ddof ${ddof}`;
      const hint = "Remove it: the test takes ddof from the aggregation.";
      throw scope.at("params", "ddof").error(message, "PULSE_TEST_INVALID_SUMMARY", details, hint);
    }
    return { field, ddof, power: spreads.type === "AGG_STDDEV" ? 2 : 1 };
  }
  if (stated === undefined) {
    scope.warn(
      scope.at("params", "variance_col").diagnostic(
        `no AGG_VARIANCE or AGG_STDDEV of this request made ${quote(field.name)}, so it is taken ` +
          "to hold sample variances",
        "PULSE_TEST_SUMMARY_ASSUMED",
        details,
        "Set params.ddof to 1 for sample variances, or to 0 for population variances.",
      ),
    );
  }
  return { field, ddof: stated ?? 1, power: 1 };
}

function origin({ label, type, field }: ResolvedAggregation): string {
  return `${quote(label)} is ${type} of ${field === undefined ? "the rows" : quote(field)}`;
}
