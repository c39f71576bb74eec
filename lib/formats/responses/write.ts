import type { BatchStream } from "../../column/batch.ts";
import type { Column } from "../../column/column.ts";
import { textReader } from "../../column/json-value.ts";
import { diagnostic, type Warn } from "../../errors/diagnostic.ts";
import { pulseError } from "../../errors/pulse-error.ts";
import { quote } from "../../errors/wording.ts";
import type { ByteSink } from "../../storage/file-access.ts";
import { putAscii } from "../delimited/spell-values.ts";
import { type ColumnWriter, writeRows } from "../json/write-rows.ts";
import { inQuotes, labelWriter } from "../json/write-values.ts";
import { META } from "./convention.ts";

export interface PromptOption {
  /** The pulse's prompt. The default is `table`. */
  readonly prompt?: string;
}

/** One pulse with one section. Every value is a string, and null is the empty one. */
export async function writeResponses(
  stream: BatchStream,
  sink: ByteSink,
  { prompt }: PromptOption,
  warn: Warn,
): Promise<void> {
  const encoder = new TextEncoder(), names = stream.fields.map(({ name }) => name);
  const head = `{"prompt":${JSON.stringify(prompt || "table")},"trivalence":"UN","responses":[\n`;
  await sink(encoder.encode(head + JSON.stringify([META, ...names])));
  await writeRows(stream, sink, {
    prefixes: names.map((_, index) => index === 0 ? "" : ","),
    beforeFirstRow: ",\n[",
    beforeOtherRows: ",\n[",
    rowEnd: "]",
    nullValue: '""',
    writerOf(column: Column): ColumnWriter {
      if (column.field.dictionary) {
        checkLabels(column, column.field.name === names[0], warn);
        return labelWriter(column);
      }
      const read = textReader(column);
      return inQuotes((out, at, row) => putAscii(out, at, read(row)!));
    },
  });
  await sink(encoder.encode("\n]}\n"));
}

/** The convention has no escape for the two strings that it gives a meaning to. */
function checkLabels({ field, values }: Column, isFirst: boolean, warn: Warn): void {
  const dictionary = field.dictionary!, { offsets } = dictionary.entries();
  const details = { field: field.name };
  const lengthOf = (id: number): number => offsets[id + 1] - offsets[id];
  if (
    isFirst && values.some((id) => lengthOf(id) === META.length && dictionary.text(id) === META)
  ) {
    throw pulseError(
      "PULSE_FORMAT_LIMIT",
      `the first field, ${quote(field.name)}, has the value "META", which would start a section`,
      details,
      "Put another field first, with select in a request, or export to another format.",
    );
  }
  if (values.some((id) => lengthOf(id) === 0)) {
    const message = `${quote(field.name)} has empty text, which responses cannot tell from null`;
    const hint = "To keep the two apart, export to NDJSON or Parquet.";
    warn(diagnostic("PULSE_FORMAT_VALUE_CHANGED", message, details, hint));
  }
}
