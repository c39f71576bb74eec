import { AGENT_CODES, type AgentCode } from "./codes/agents.ts";
import { ASK_CODES, type AskCode } from "./codes/ask.ts";
import type { CodeEntry } from "./codes/code-entry.ts";
import { CORE_CODES, type CoreCode } from "./codes/core.ts";
import { DERIVE_CODES, type DeriveCode } from "./codes/derive.ts";
import { EXPRESSION_CODES, type ExpressionCode } from "./codes/expression.ts";
import { FORMAT_CODES, type FormatCode } from "./codes/formats.ts";
import { INGEST_CODES, type IngestCode } from "./codes/ingest.ts";
import { REGRESSION_CODES, type RegressionCode } from "./codes/regressions.ts";
import { RESHAPE_CODES, type ReshapeCode } from "./codes/reshape.ts";
import { SYNTH_CODES, type SynthCode } from "./codes/synth.ts";
import { TEST_CODES, type TestCode } from "./codes/tests.ts";

/** Every code that an error or a warning can carry. */
export type ErrorCode =
  | AgentCode
  | AskCode
  | CoreCode
  | DeriveCode
  | ExpressionCode
  | FormatCode
  | IngestCode
  | RegressionCode
  | ReshapeCode
  | SynthCode
  | TestCode;

/** The one table of codes, each with its meaning and its fixup. */
export const ERROR_CODES: Readonly<Record<ErrorCode, CodeEntry>> = {
  ...AGENT_CODES,
  ...ASK_CODES,
  ...CORE_CODES,
  ...DERIVE_CODES,
  ...EXPRESSION_CODES,
  ...FORMAT_CODES,
  ...INGEST_CODES,
  ...REGRESSION_CODES,
  ...RESHAPE_CODES,
  ...SYNTH_CODES,
  ...TEST_CODES,
};
