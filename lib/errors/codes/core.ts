import type { CodeEntry } from "./code-entry.ts";

/** Codes of files, requests, the engine and the command line. */
export type CoreCode =
  | "CLI_COMMAND"
  | "CLI_INPUT"
  | "CLI_OUTPUT"
  | "DATA_FILE"
  | "DATA_PARSE"
  | "ENCODING_INVALID"
  | "ENCODING_IO"
  | "ENCODING_TYPE_MISMATCH"
  | "PROCESSING_CANCELLED"
  | "PROCESSING_CONFIG"
  | "PROCESSING_GROUP"
  | "PROCESSING_RUNTIME"
  | "PULSE_AGG_NOT_MEANINGFUL_FOR_CATEGORICAL"
  | "PULSE_AGG_NOT_MEANINGFUL_FOR_DECIMAL"
  | "PULSE_DECIMAL_OVERFLOW"
  | "PULSE_DECIMAL_PRECISION_LOSS"
  | "PULSE_FACET_TRUNCATED"
  | "PULSE_FIELD_DESCRIPTION_LOW_QUALITY"
  | "PULSE_FILTER_DATE_AS_MIDNIGHT"
  | "PULSE_FILTER_LABEL_UNKNOWN"
  | "SERVICE_INTERNAL"
  | "SERVICE_RESOURCE"
  | "SERVICE_VALIDATION";

export const CORE_CODES: Readonly<Record<CoreCode, CodeEntry>> = {
  CLI_COMMAND: {
    message: "The command does not exist.",
    action: "FIX_INPUT",
    hint: "Run `pulse --help` to list the commands.",
  },
  CLI_INPUT: {
    message: "A flag or an argument is missing or wrong.",
    action: "FIX_INPUT",
    hint: "Run the command with --help to list its flags.",
  },
  CLI_OUTPUT: {
    message: "Standard output could not be written.",
    action: "RETRY",
    hint: "Check the pipe or the disk that receives the output.",
  },
  DATA_FILE: {
    message: "A file is missing or cannot be opened.",
    action: "FIX_INPUT",
    hint: "Check the path and its permissions. " +
      "Relative data paths start at PULSE_DATA_DIR when that is set.",
  },
  DATA_PARSE: {
    message: "A file does not follow the syntax of its format.",
    action: "FIX_INPUT",
    hint: "Mend the file at the place named, or save it again from the program that made it.",
  },
  ENCODING_INVALID: {
    message: "The file is not a whole, valid .pulse file.",
    action: "FIX_INPUT",
    hint: "Import the source again, or fetch a complete copy of the file.",
  },
  ENCODING_IO: {
    message: "Reading or writing a file failed part of the way through.",
    action: "RETRY",
    hint: "Check the free space and the health of the disk, then try again.",
  },
  ENCODING_TYPE_MISMATCH: {
    message: "A value does not fit the type of its field.",
    action: "REQUIRES_RESCHEMA",
    hint: "Give the field a wider or a nullable type.",
  },
  PROCESSING_CANCELLED: {
    message: "The call was cancelled or ran out of time.",
    action: "RETRY",
    hint: "Run it again, with more time if a limit ended it.",
  },
  PROCESSING_CONFIG: {
    message: "Settings that do not go together were combined.",
    action: "REMOVE_PARAM",
    hint: "Remove or change the setting named.",
  },
  PROCESSING_GROUP: {
    message: "A grouper cannot place a value in a bucket.",
    action: "FIX_REQUEST",
    hint: "Use a wider interval, or filter the value out.",
  },
  PROCESSING_RUNTIME: {
    message: "An operator met a value that it cannot handle.",
    action: "FIX_REQUEST",
    hint: "Filter out the value named, or use another operator.",
  },
  PULSE_AGG_NOT_MEANINGFUL_FOR_CATEGORICAL: {
    message: "A numeric aggregation of text gives null.",
    action: "REPLACE_OPERATOR",
    hint: "Use AGG_COUNT, AGG_FREQUENCY or AGG_MODE, or import the field as a number.",
  },
  PULSE_AGG_NOT_MEANINGFUL_FOR_DECIMAL: {
    message: "The aggregation has no exact decimal form, so it is computed in floating point.",
    action: "REPLACE_OPERATOR",
    hint: "For exact results use AGG_SUM, AGG_AVERAGE, AGG_MIN, AGG_MAX, AGG_RANGE, " +
      "AGG_VARIANCE or AGG_STDDEV.",
  },
  PULSE_DECIMAL_OVERFLOW: {
    message: "A decimal needs more digits than its precision allows.",
    action: "REQUIRES_RESCHEMA",
    hint: "Raise the precision (38 at most), lower the scale, or import the field as f64.",
  },
  PULSE_DECIMAL_PRECISION_LOSS: {
    message: "A decimal lost digits.",
    action: "REQUIRES_RESCHEMA",
    hint: "Choose a precision and a scale that hold every digit you need.",
  },
  PULSE_FACET_TRUNCATED: {
    message: "A facet leaves out some values of a field.",
    action: "FIX_REQUEST",
    hint: "Raise `discrete_top_k`, or widen `histogram_range`.",
  },
  PULSE_FIELD_DESCRIPTION_LOW_QUALITY: {
    message: "A field's description says too little.",
    action: "REQUIRES_RESCHEMA",
    hint: "Describe the field in ten characters or more in a --schema file, and import again.",
  },
  PULSE_FILTER_DATE_AS_MIDNIGHT: {
    message: "A date compared with a timestamp means the first instant of that day.",
    action: "FIX_REQUEST",
    hint: "To take in the whole day, use FILTER_RANGE and end it at T23:59:59.999999.",
  },
  PULSE_FILTER_LABEL_UNKNOWN: {
    message: "A label does not occur in the field, so it matches no row.",
    action: "FIX_REQUEST",
    hint: "Labels match exactly, case included. `pulse api facet` lists them.",
  },
  SERVICE_INTERNAL: {
    message: "Pulse failed in a way it did not expect, or some requests of a batch failed.",
    action: "REPORT",
    hint: "For a batch, mend the requests named. Otherwise report the command and this message.",
  },
  SERVICE_RESOURCE: {
    message: "The work exceeds a limit or the memory at hand.",
    action: "FIX_REQUEST",
    hint: "Ask for less at once: filter, `select` fewer columns, set a `limit`, or group coarser.",
  },
  SERVICE_VALIDATION: {
    message: "The request has an unknown key, field or operator, or a value of the wrong kind.",
    action: "FIX_REQUEST",
    hint: "Mend the place named. `pulse cohort inspect` lists the fields, " +
      "and `pulse api predict` checks a request without running it.",
  },
};
