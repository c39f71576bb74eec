import type { Row } from "../column/rows.ts";
import type { RegressionResult } from "./regression-spec.ts";
import type { TestResult } from "./test-spec.ts";

export interface ResponseMetadata {
  /** The rows of the cohort. */
  readonly total_rows: number;
  /** Those that came through `filterers`. */
  readonly filtered_rows: number;
  readonly cohort_file: string;
}

/** A file that `outputs` wrote. */
export interface WrittenOutput {
  readonly format: string;
  readonly filename: string;
  readonly rows: number;
}

/** All of a response but its rows. A list is there if the request has the key of the same name. */
export interface ResponseSummary {
  readonly metadata: ResponseMetadata;
  readonly tests?: TestResult[];
  readonly post_tests?: TestResult[];
  readonly regressions?: RegressionResult[];
  readonly outputs?: WrittenOutput[];
}

/** The answer to a request. */
export interface Response extends ResponseSummary {
  /** Absent if the request has only tests or regressions, or sends its rows to files. */
  readonly data?: Row[];
}
