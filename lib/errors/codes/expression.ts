import type { CodeEntry } from "./code-entry.ts";

/** Codes that an expression raises while it runs. */
export type ExpressionCode =
  | "PULSE_EXPRESSION_CAST_FAILED"
  | "PULSE_EXPRESSION_DIVIDE_BY_ZERO"
  | "PULSE_EXPRESSION_OVERFLOW"
  | "PULSE_EXPRESSION_PRECISION_LOSS";

export const EXPRESSION_CODES: Readonly<Record<ExpressionCode, CodeEntry>> = {
  PULSE_EXPRESSION_CAST_FAILED: {
    message: "A cast met a value that it cannot read, and gave null.",
    action: "FIX_REQUEST",
    hint: "Clean the text first, as with replace(), or leave such rows out of the cast with `? :`.",
  },
  PULSE_EXPRESSION_DIVIDE_BY_ZERO: {
    message: "A division by zero gave null.",
    action: "FIX_REQUEST",
    hint: "To choose the value yourself, write `b == 0 ? 0 : a / b`.",
  },
  PULSE_EXPRESSION_OVERFLOW: {
    message: "An integer, a date or a timestamp is too large for its type.",
    action: "FIX_REQUEST",
    hint: "Filter out the extreme values, or compute with float(), which rounds instead.",
  },
  PULSE_EXPRESSION_PRECISION_LOSS: {
    message: "An integer beyond 2^53 was rounded to a float.",
    action: "FIX_REQUEST",
    hint: "Keep to + - * % on integers and decimals, which are exact, " +
      "or accept the rounding with float().",
  },
};
