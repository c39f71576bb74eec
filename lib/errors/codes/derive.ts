import type { CodeEntry } from "./code-entry.ts";

/** Codes of features and windows. */
export type DeriveCode = "PULSE_FEAT_TARGET_LEAKAGE_RISK" | "PULSE_WINDOW_INVALID";

export const DERIVE_CODES: Readonly<Record<DeriveCode, CodeEntry>> = {
  PULSE_FEAT_TARGET_LEAKAGE_RISK: {
    message: "A feature learns from target values that a model will later be judged on.",
    action: "FIX_REQUEST",
    hint: "Put FEAT_TRAIN_TEST_SPLIT before FEAT_TARGET_ENCODE, " +
      "which then learns from the training rows only.",
  },
  PULSE_WINDOW_INVALID: {
    message: "A window's field, order, frame or parameters do not suit its operator.",
    action: "FIX_REQUEST",
    hint: "Mend the place named. Every window needs `order_by`, " +
      "and WIN_RUNNING_* and WIN_MOVING_* need a `frame`.",
  },
};
