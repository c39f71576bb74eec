import type { CodeEntry } from "./codes/code-entry.ts";
import { CORE_CODES, type CoreCode } from "./codes/core.ts";
import { DERIVE_CODES, type DeriveCode } from "./codes/derive.ts";
import { EXPRESSION_CODES, type ExpressionCode } from "./codes/expression.ts";
import { FORMAT_CODES, type FormatCode } from "./codes/formats.ts";
import { INGEST_CODES, type IngestCode } from "./codes/ingest.ts";
import { REGRESSION_CODES, type RegressionCode } from "./codes/regressions.ts";
import { TEST_CODES, type TestCode } from "./codes/tests.ts";

/** Every code that an error or a warning can carry. */
export type ErrorCode =
  | CoreCode
  | DeriveCode
  | ExpressionCode
  | FormatCode
  | IngestCode
  | RegressionCode
  | TestCode;

/** The one table of codes, each with its meaning and its fixup. */
export const ERROR_CODES: Readonly<Record<ErrorCode, CodeEntry>> = {
  ...CORE_CODES,
  ...DERIVE_CODES,
  ...EXPRESSION_CODES,
  ...FORMAT_CODES,
  ...INGEST_CODES,
  ...REGRESSION_CODES,
  ...TEST_CODES,
};
