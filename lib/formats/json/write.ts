import type { BatchStream } from "../../column/batch.ts";
import type { Column } from "../../column/column.ts";
import { kindOf } from "../../column/field.ts";
import { valueReader } from "../../column/json-value.ts";
import type { ByteSink } from "../../storage/file-access.ts";
import { JsonOutput } from "./output.ts";
import { type CellWriter, labelWriter, type RowLayout, writeRows } from "./write-rows.ts";

/** One object a line. */
export async function writeNdjson(stream: BatchStream, sink: ByteSink): Promise<void> {
  const output = new JsonOutput(sink);
  await writeRows(stream, output, objectLayout(stream, "{", "{", "}\n"));
  await output.flush();
}

/** One list, with an object on each line. */
export async function writeJsonArray(stream: BatchStream, sink: ByteSink): Promise<void> {
  const output = new JsonOutput(sink);
  const rows = await writeRows(stream, output, objectLayout(stream, "[\n{", ",\n{", "}"));
  output.ascii(rows === 0 ? "[]\n" : "\n]\n");
  await output.flush();
}

function objectLayout(
  { fields }: BatchStream,
  beforeFirstRow: string,
  beforeOtherRows: string,
  rowEnd: string,
): RowLayout {
  const prefixes = fields.map(({ name }, i) => `${i === 0 ? "" : ","}${JSON.stringify(name)}:`);
  return { prefixes, beforeFirstRow, beforeOtherRows, rowEnd, nullValue: "null", writerOf };
}

function writerOf(column: Column, output: JsonOutput): CellWriter {
  const { field, values } = column, read = valueReader(column);
  const general: CellWriter = (row) => {
    const value = read(row);
    output.ascii(typeof value === "string" ? `"${value}"` : String(value));
  };
  switch (kindOf(field)) {
    case "text":
      return labelWriter(column, output);
    case "json":
      return (row) => output.raw(field.dictionary!.bytesOf(values[row]));
    case "integer":
      return (row) =>
        Math.abs(values[row]) < 2 ** 31 ? output.smallInteger(values[row]) : general(row);
    case "float":
      return (row) => {
        const value = read(row);
        output.ascii(typeof value === "number" ? spellFloat(value) : `"${value}"`);
      };
    default:
      return general;
  }
}

/** Written out in full, a large float would be read as an integer with digits it never had. */
function spellFloat(value: number): string {
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}
