/** What import and export take and give. */

import type { StoredTypeName } from "../column/field-type.ts";

/** A format that Pulse imports and exports. */
export type FormatName =
  | "csv"
  | "tsv"
  | "ndjson"
  | "jsonarray"
  | "parquet"
  | "arrow"
  | "excel"
  | "responses";

/** One entry of a schema. It applies to the column of the same name. */
export interface SchemaField {
  readonly name: string;
  readonly type: StoredTypeName;
  readonly description?: string;
  /** Decimals only. The default is 38. */
  readonly precision?: number;
  /** Decimals only. The default is the most decimal places that a value has. */
  readonly scale?: number;
}

/** Overrides of what is otherwise detected in a source. */
export interface ReadOptions {
  /** A label of the WHATWG Encoding standard, such as `utf-16le` or `shift_jis`. */
  readonly encoding?: string;
  /** One ASCII character, or `tab`. */
  readonly delimiter?: string;
  /** The lines to pass over before the header. */
  readonly skipRows?: number;
  /** The first row holds values, and columns are named `column_1`, `column_2` and so on. */
  readonly noHeader?: boolean;
  /** The decimal mark. The other one may group digits. */
  readonly decimal?: "." | ",";
  /** How dates are spelt, in strftime codes. */
  readonly dateFormat?: string;
  /** The spellings of null, in place of `NA`, `N/A`, `NULL`, `NaN` and `#N/A`. */
  readonly nulls?: readonly string[];
  /** Excel: a name, or a number from 1. The default is the first visible sheet with data. */
  readonly sheet?: string | number;
  /** Excel: the cells of the table with its header, such as `A5:F15`. */
  readonly range?: string;
  /** Response arrays: a number from 1, or the prompt of a pulse with one section. */
  readonly section?: string | number;
  /** `skip` leaves out the rows that cannot be imported, and reports each. */
  readonly onError?: "fail" | "skip";
}

/** A table in a foreign format. */
export interface SourceJob extends ReadOptions {
  /** A path, a glob, or the bytes themselves. Any may be compressed with gzip. */
  readonly input: string | ReadableStream<Uint8Array>;
  /** The default is the one that the extension or the first bytes of `input` show. */
  readonly format?: FormatName;
}

export interface ImportJob extends SourceJob {
  /** The `.pulse` file to write. */
  readonly output: string;
  /** Columns left out are inferred. */
  readonly schema?: readonly SchemaField[];
}

/** A row that `onError: "skip"` left out. */
export interface RowError {
  readonly line: number;
  readonly message: string;
}

export interface ImportReport {
  readonly rows_imported: number;
  readonly rows_skipped: number;
  readonly schema: SchemaField[];
  /** The first 10,000 of the skipped rows. */
  readonly row_errors: RowError[];
}

export interface SchemaTemplateJob extends SourceJob {
  /** The rows to look at. The default is 500. */
  readonly sampleRows?: number;
}

export interface SchemaTemplate {
  readonly schema: SchemaField[];
}

/** Choices in writing a foreign format. */
export interface WriteOptions {
  /** CSV: one ASCII character, or `tab`, in place of the comma. */
  readonly delimiter?: string;
  /** CSV and TSV: puts `'` before text that a spreadsheet would run as a formula. */
  readonly escapeFormulas?: boolean;
  /** Response arrays: the pulse's prompt. The default is `table`. */
  readonly prompt?: string;
}

export interface ExportJob extends WriteOptions {
  /** A `.pulse` file, any importable file, or a glob of them. */
  readonly input: string;
  /** A path, or a stream, which is left open. */
  readonly output: string | WritableStream<Uint8Array>;
  /** The default is the one that the extension of `output` names. */
  readonly format?: FormatName;
}

export interface ExportReport {
  readonly rows_exported: number;
}

export interface PredictImportJob extends SourceJob {
  readonly schema?: readonly SchemaField[];
  /** The rows to look at, in each file. The default is all of them. */
  readonly sampleRows?: number;
}

export interface ImportPrediction {
  readonly schema: SchemaField[];
  /** Exact unless `sampled`. Null if a sample does not tell how long the source is. */
  readonly estimated_rows: number | null;
  /** Whether reading stopped at `sampleRows`, so that later rows may change the types. */
  readonly sampled: boolean;
}

export interface PredictExportJob extends WriteOptions {
  /** A `.pulse` file, any importable file, or a glob of them. */
  readonly input: string;
  /** With a format, the rows are written to nowhere, which finds its warnings and limits. */
  readonly format?: FormatName;
}

export interface ExportPrediction {
  readonly schema: SchemaField[];
  readonly estimated_rows: number;
  /** The size of the file, if a format was named. */
  readonly estimated_bytes: number | null;
}

export interface ConvertJob extends ReadOptions, Omit<WriteOptions, "delimiter"> {
  /** A path, a glob, or the bytes themselves. */
  readonly input: string | ReadableStream<Uint8Array>;
  /** A path, or a stream, which is left open. */
  readonly output: string | WritableStream<Uint8Array>;
  /** The default is the format that the extension or the first bytes of `input` show. */
  readonly from?: FormatName | "pulse";
  /** The default is the format that the extension of `output` names. */
  readonly to?: FormatName | "pulse";
  /** Columns left out are inferred. */
  readonly schema?: readonly SchemaField[];
  /** Also writes the table as this `.pulse` file. */
  readonly keepPulse?: string;
  /** The delimiter of a CSV output. `delimiter` is that of the input. */
  readonly outputDelimiter?: string;
}

export interface ConvertReport {
  readonly rows_converted: number;
  readonly rows_skipped: number;
  readonly schema: SchemaField[];
  /** The first 10,000 of the skipped rows. */
  readonly row_errors: RowError[];
}

export interface PredictConvertJob extends Omit<ConvertJob, "output"> {
  /** It is not written. Without it, `to` names the format. */
  readonly output?: string;
  /** The rows to look at, in each file. The default is all of them. */
  readonly sampleRows?: number;
}

export interface ConvertPrediction extends ImportPrediction {
  readonly to: FormatName | "pulse";
}
