import * as v from "valibot";
import {
  optionalText,
  type OrderKey,
  orderKeyShape,
  type Params,
  paramsShape,
} from "./common-specs.ts";
import { objectOf, type Shape } from "./shape.ts";

/** A statistical test: an entry of a request's `tests` or `post_tests`. */
export interface TestSpec {
  /** The test, such as `TEST_WELCH`. */
  readonly type: string;
  /** The field under test. */
  readonly field?: string;
  /** The other field of a paired test or a correlation. */
  readonly field2?: string;
  /** The field whose values form the groups. */
  readonly split_by?: string;
  /** The field whose values form the rows of a contingency table. */
  readonly rows?: string;
  /** The field whose values form the columns of a contingency table. */
  readonly cols?: string;
  /** The field that names the subject of repeated measures. */
  readonly subject_field?: string;
  /** The significance level, between 0 and 1. Left out or 0, it is 0.05. */
  readonly alpha?: number;
  /** Names the result. The default is `<type>_<field>`, or the type if there is no field. */
  readonly label?: string;
  /** The order of the series in a trend test. */
  readonly order_by?: readonly OrderKey[];
  readonly params?: Params;
}

/** The outcome of a test. Infinite numbers are the strings `"Infinity"` and `"-Infinity"`. */
export interface TestResult {
  readonly label: string;
  readonly type: string;
  /** The form of the test that ran, such as `welch_two_sample`. */
  readonly variant: string;
  readonly statistic: number | string;
  /** Degrees of freedom, if the test has them. For an F statistic, those of the numerator. */
  readonly df?: number;
  readonly p_value: number;
  /** The p-value corrected for the request's other tests, if it has `multiplicity`. */
  readonly p_adjusted?: number;
  readonly alpha: number;
  /** Whether `p_value` is below `alpha`. */
  readonly reject_null: boolean;
  /** Group sizes, rows left out, effect size, interval, and what else the test reports. */
  readonly details: Readonly<Record<string, unknown>>;
  /** Each is `CODE: text`. Left out if there are none. */
  readonly warnings?: readonly string[];
}

/** Corrects the p-values of a request's tests and post-tests for their number. */
export interface Multiplicity {
  /** Bonferroni, Holm or Benjamini-Hochberg, as in R's `p.adjust`. */
  readonly method: "bonferroni" | "holm" | "bh";
}

export const testShape: Shape<TestSpec> = objectOf({
  type: v.string(),
  field: optionalText,
  field2: optionalText,
  split_by: optionalText,
  rows: optionalText,
  cols: optionalText,
  subject_field: optionalText,
  alpha: v.optional(v.number()),
  label: optionalText,
  order_by: v.optional(v.array(orderKeyShape)),
  params: v.optional(paramsShape),
});

export const multiplicityShape: Shape<Multiplicity> = objectOf({
  method: v.picklist(["bonferroni", "holm", "bh"]),
});
