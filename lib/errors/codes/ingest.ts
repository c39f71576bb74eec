import type { CodeEntry } from "./code-entry.ts";

/** Codes of import and export. */
export type IngestCode =
  | "PULSE_EXPORT_EXTENSION_MISMATCH"
  | "PULSE_EXPORT_FORMULA_TEXT"
  | "PULSE_IMPORT_CATEGORICAL_OVERFLOW"
  | "PULSE_IMPORT_CATEGORICAL_UNBOUNDED"
  | "PULSE_IMPORT_COLUMNS_DIFFER"
  | "PULSE_IMPORT_DATE_AMBIGUOUS"
  | "PULSE_IMPORT_DELIMITER_GUESSED"
  | "PULSE_IMPORT_DESCRIPTION_TOO_LONG"
  | "PULSE_IMPORT_ENCODING"
  | "PULSE_IMPORT_FORMAT_UNKNOWN"
  | "PULSE_IMPORT_HEADER_GUESSED"
  | "PULSE_IMPORT_IRREGULAR_ROWS"
  | "PULSE_IMPORT_MIXED_TYPES"
  | "PULSE_IMPORT_NULL_MARKER"
  | "PULSE_IMPORT_NUMBER_AMBIGUOUS"
  | "PULSE_IMPORT_ROW_ERROR"
  | "PULSE_IMPORT_SCHEMA_AMBIGUOUS"
  | "PULSE_IMPORT_SCHEMA_INVALID"
  | "PULSE_IMPORT_VALUES_CONVERTED";

export const INGEST_CODES: Readonly<Record<IngestCode, CodeEntry>> = {
  PULSE_EXPORT_EXTENSION_MISMATCH: {
    message: "A file is written in one format under the extension of another.",
    action: "FIX_INPUT",
    hint: "Rename the file, or write the format that its extension stands for.",
  },
  PULSE_EXPORT_FORMULA_TEXT: {
    message: "The exported file has text that a spreadsheet would run as a formula.",
    action: "SET_DEFAULT",
    hint: "If the file is meant for a spreadsheet, pass --escape-formulas or export to Excel.",
  },
  PULSE_IMPORT_CATEGORICAL_OVERFLOW: {
    message: "A text field has more distinct values than its type holds.",
    action: "REQUIRES_RESCHEMA",
    hint: "Use a wider categorical type, or leave the field out of the schema file.",
  },
  PULSE_IMPORT_CATEGORICAL_UNBOUNDED: {
    message: "The distinct values of a text field take more than a dictionary holds.",
    action: "FIX_INPUT",
    hint: "Leave the column out of the source, or import the source in parts.",
  },
  PULSE_IMPORT_COLUMNS_DIFFER: {
    message: "Some files of a glob lack columns that others have.",
    action: "FIX_INPUT",
    hint: "Columns are matched by their exact names. Check the headers, or narrow the glob.",
  },
  PULSE_IMPORT_DATE_AMBIGUOUS: {
    message: "The dates of a column can be read in more than one way.",
    action: "SET_DEFAULT",
    hint: "Give the spelling in strftime codes, as in --date-format %d/%m/%Y or %m/%d/%y.",
  },
  PULSE_IMPORT_DELIMITER_GUESSED: {
    message: "More than one delimiter splits the rows evenly.",
    action: "SET_DEFAULT",
    hint: "Check the columns, and pass --delimiter if they are wrong.",
  },
  PULSE_IMPORT_DESCRIPTION_TOO_LONG: {
    message: "A field's description is longer than 1,000 bytes.",
    action: "REQUIRES_RESCHEMA",
    hint: "Shorten the description.",
  },
  PULSE_IMPORT_ENCODING: {
    message: "The text is not valid UTF-8, or not valid in the encoding given.",
    action: "SET_DEFAULT",
    hint: "Name the encoding, as in --encoding windows-1250 or shift_jis, or save as UTF-8.",
  },
  PULSE_IMPORT_FORMAT_UNKNOWN: {
    message: "The format of a file is not known, or is not the one named.",
    action: "FIX_INPUT",
    hint: "Name the format. `pulse import --help` lists them.",
  },
  PULSE_IMPORT_HEADER_GUESSED: {
    message: "The first row of the source does not look like its header.",
    action: "SET_DEFAULT",
    hint: "Check the column names. --skip-rows and --no-header say where the table starts.",
  },
  PULSE_IMPORT_IRREGULAR_ROWS: {
    message: "Some rows are short, are only delimiters, have stray quotes, or look like totals.",
    action: "FIX_INPUT",
    hint: "Check the line named: it may be a note, a total, or a row that was cut.",
  },
  PULSE_IMPORT_MIXED_TYPES: {
    message: "A few other values keep a column of numbers, dates or booleans as text.",
    action: "FIX_INPUT",
    hint: "Mend those values, name them with --null, " +
      "or give the type in a --schema file and pass --on-error skip.",
  },
  PULSE_IMPORT_NULL_MARKER: {
    message: "A text column has a value such as NA, which may or may not mean null.",
    action: "SET_DEFAULT",
    hint: 'Pass --null NA to make it null everywhere, or --null "" to make it null nowhere.',
  },
  PULSE_IMPORT_NUMBER_AMBIGUOUS: {
    message: "The numbers of a column can be read with either decimal mark.",
    action: "SET_DEFAULT",
    hint: "Pass --decimal . or --decimal , to name the decimal mark.",
  },
  PULSE_IMPORT_ROW_ERROR: {
    message: "A row of the source cannot be imported.",
    action: "FIX_INPUT",
    hint: "Mend the line named, or pass --on-error skip to leave such lines out.",
  },
  PULSE_IMPORT_SCHEMA_AMBIGUOUS: {
    message: "The source has no columns.",
    action: "FIX_INPUT",
    hint: "Check that it is the right file, and that it was saved whole.",
  },
  PULSE_IMPORT_SCHEMA_INVALID: {
    message: "A schema has an unknown column, type or key.",
    action: "REQUIRES_RESCHEMA",
    hint: "Mend the entry named. `pulse import schema-template` prints a schema to start from.",
  },
  PULSE_IMPORT_VALUES_CONVERTED: {
    message: "A column was read by a convention that the source does not state.",
    action: "REQUIRES_RESCHEMA",
    hint: "To keep the spelling, give the column a categorical type in a --schema file.",
  },
};
