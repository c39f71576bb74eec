import type { CodeEntry } from "./code-entry.ts";

/** Codes of JSON, Parquet, Arrow, Excel and response arrays. */
export type FormatCode =
  | "PULSE_FORMAT_CELL_ERROR"
  | "PULSE_FORMAT_DIGITS_DROPPED"
  | "PULSE_FORMAT_LIMIT"
  | "PULSE_FORMAT_MERGED_CELLS"
  | "PULSE_FORMAT_NUMBERS_AS_TEXT"
  | "PULSE_FORMAT_OTHER_TABLES"
  | "PULSE_FORMAT_TABLE_UNKNOWN"
  | "PULSE_FORMAT_UNSUPPORTED"
  | "PULSE_FORMAT_VALUE_CHANGED"
  | "PULSE_RESPONSES_INVALID";

export const FORMAT_CODES: Readonly<Record<FormatCode, CodeEntry>> = {
  PULSE_FORMAT_CELL_ERROR: {
    message: "Cells that hold an error, or a formula with no saved result, are read as null.",
    action: "FIX_INPUT",
    hint: "Mend the formulas in the spreadsheet program, recalculate and save the workbook.",
  },
  PULSE_FORMAT_DIGITS_DROPPED: {
    message: "Timestamps lost their digits below a microsecond.",
    action: "FIX_INPUT",
    hint: "To keep nanoseconds, save the column as an integer or as text.",
  },
  PULSE_FORMAT_LIMIT: {
    message: "The format cannot hold this table or one of its values.",
    action: "FIX_REQUEST",
    hint: "Export to Parquet or CSV, or filter the table first.",
  },
  PULSE_FORMAT_MERGED_CELLS: {
    message: "A merged range has its value in its first cell, and the others are null.",
    action: "FIX_INPUT",
    hint: "Unmerge and fill the cells in the workbook, or fill them with WIN_FILL.",
  },
  PULSE_FORMAT_NUMBERS_AS_TEXT: {
    message: "A column of JSON strings or text cells stays text, although it spells numbers.",
    action: "REQUIRES_RESCHEMA",
    hint: "To compute with it, give it a type such as f64 or decimal128 in a --schema file.",
  },
  PULSE_FORMAT_OTHER_TABLES: {
    message: "The file holds more than the table that was read.",
    action: "SET_DEFAULT",
    hint: "Choose the table with --sheet or --section.",
  },
  PULSE_FORMAT_TABLE_UNKNOWN: {
    message: "The sheet, range or section asked for is not in the file.",
    action: "FIX_INPUT",
    hint: "Choose one of those listed.",
  },
  PULSE_FORMAT_UNSUPPORTED: {
    message: "The file uses a version or a feature of its format that Pulse does not read.",
    action: "FIX_INPUT",
    hint: "Save the file again without the feature named.",
  },
  PULSE_FORMAT_VALUE_CHANGED: {
    message: "Values that have no type of their own on the other side are spelt another way.",
    action: "REQUIRES_RESCHEMA",
    hint: "Check the field named before you compute with it.",
  },
  PULSE_RESPONSES_INVALID: {
    message: "A pulse does not follow the Response Array Convention.",
    action: "FIX_INPUT",
    hint: 'Give "responses" either one value, or a ["META", …names] row ' +
      "and then rows with one value for each name.",
  },
};
