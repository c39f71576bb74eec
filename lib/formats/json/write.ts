import type { BatchStream } from "../../column/batch.ts";
import type { ByteSink } from "../../storage/file-access.ts";
import { type RowLayout, writeRows } from "./write-rows.ts";
import { jsonWriter } from "./write-values.ts";

/** One object a line. */
export async function writeNdjson(stream: BatchStream, sink: ByteSink): Promise<void> {
  await writeRows(stream, sink, objectLayout(stream, "{", "{", "}\n"));
}

/** One list, with an object on each line. */
export async function writeJsonArray(stream: BatchStream, sink: ByteSink): Promise<void> {
  const rows = await writeRows(stream, sink, objectLayout(stream, "[\n{", ",\n{", "}"));
  await sink(new TextEncoder().encode(rows === 0 ? "[]\n" : "\n]\n"));
}

function objectLayout(
  { fields }: BatchStream,
  beforeFirstRow: string,
  beforeOtherRows: string,
  rowEnd: string,
): RowLayout {
  const prefixes = fields.map(({ name }, i) => `${i === 0 ? "" : ","}${JSON.stringify(name)}:`);
  return {
    prefixes,
    beforeFirstRow,
    beforeOtherRows,
    rowEnd,
    nullValue: "null",
    writerOf: jsonWriter,
  };
}
