import type { CodeEntry } from "./code-entry.ts";

/** Codes of synthetic data and profiles. */
export type SynthCode =
  | "PULSE_PROFILE_FEW_VALUES"
  | "PULSE_PROFILE_FIELD_UNSUPPORTED"
  | "PULSE_PROFILE_INCOMPLETE"
  | "PULSE_PROFILE_INVALID"
  | "PULSE_SYNTH_CONSTRAINT_INFEASIBLE"
  | "PULSE_SYNTH_CORRELATION_INFEASIBLE"
  | "PULSE_SYNTH_CORRELATION_MISSED"
  | "PULSE_SYNTH_DISTRIBUTION_UNKNOWN"
  | "PULSE_SYNTH_PATTERN_INVALID"
  | "PULSE_SYNTH_VALUE_CLAMPED"
  | "PULSE_SYNTH_VALUE_OUT_OF_RANGE";

export const SYNTH_CODES: Readonly<Record<SynthCode, CodeEntry>> = {
  PULSE_PROFILE_FEW_VALUES: {
    message: "A field has so few values that its summary says much about each of them.",
    action: "FIX_INPUT",
    hint: "Read the profile before you share it, and delete the fields that say too much.",
  },
  PULSE_PROFILE_FIELD_UNSUPPORTED: {
    message: "A field of a profile has a type that cannot be generated.",
    action: "REPLACE_FIELD",
    hint: "Give the field a type that a .pulse file can store, or delete it from the profile.",
  },
  PULSE_PROFILE_INCOMPLETE: {
    message: "A profile leaves out infinite values, or the correlations of some fields.",
    action: "FIX_INPUT",
    hint: "Filter the rows or select the fields first, to choose what is left out.",
  },
  PULSE_PROFILE_INVALID: {
    message: "The document is not a profile that this version of Pulse reads.",
    action: "FIX_INPUT",
    hint: "Mend the place named, or make the profile again with `pulse profile create`.",
  },
  PULSE_SYNTH_CONSTRAINT_INFEASIBLE: {
    message: "The constraints reject too many of the rows that are drawn.",
    action: "FIX_REQUEST",
    hint: "Loosen the constraint, move the distributions towards it, " +
      "or raise `max_rejection_rate`.",
  },
  PULSE_SYNTH_CORRELATION_INFEASIBLE: {
    message: "The correlations contradict each other, or the distributions cannot reach them.",
    action: "FIX_REQUEST",
    hint: "Weaken the correlations, or give the fields distributions of a more similar shape.",
  },
  PULSE_SYNTH_CORRELATION_MISSED: {
    message: "A correlation in the generated rows is not the one that was wanted.",
    action: "FIX_REQUEST",
    hint: "A few extreme values can decide a correlation: bound heavy tails with `max`, " +
      "or try another seed.",
  },
  PULSE_SYNTH_DISTRIBUTION_UNKNOWN: {
    message: "A spec names a distribution that does not exist.",
    action: "REPLACE_OPERATOR",
    hint: "Use one of the distributions that `pulse --json` lists.",
  },
  PULSE_SYNTH_PATTERN_INVALID: {
    message: "Text cannot be generated from a regular expression, or would be too long.",
    action: "FIX_REQUEST",
    hint:
      "Use literals, classes, groups, `|` and repeats with small bounds, as in [A-Z]{3}-\\d{4}.",
  },
  PULSE_SYNTH_VALUE_CLAMPED: {
    message: "A few values fell outside their type, and became its smallest or largest value.",
    action: "FIX_REQUEST",
    hint: "Use a wider type, or set `min` and `max` to say that clamping is meant.",
  },
  PULSE_SYNTH_VALUE_OUT_OF_RANGE: {
    message: "A spec asks for a value that the type of its field cannot hold.",
    action: "FIX_REQUEST",
    hint: "Use a type that holds the value, or change the parameters.",
  },
};
