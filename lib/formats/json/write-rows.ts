import type { BatchStream } from "../../column/batch.ts";
import type { Column } from "../../column/column.ts";
import type { JsonOutput } from "./output.ts";

/** Writes the value of one row. */
export type CellWriter = (row: number) => void;

/** The punctuation of a table, and the spelling of its values. */
export interface RowLayout {
  /** What comes before each value. */
  readonly prefixes: readonly string[];
  readonly rowEnd: string;
  readonly beforeFirstRow: string;
  readonly beforeOtherRows: string;
  readonly nullValue: string;
  /** The writer of the values that are not null. */
  writerOf(column: Column, output: JsonOutput): CellWriter;
}

const encoder = new TextEncoder();

/** Returns the number of rows. */
export async function writeRows(
  { fields, batches }: BatchStream,
  output: JsonOutput,
  layout: RowLayout,
): Promise<number> {
  const prefixes = layout.prefixes.map((prefix) => encoder.encode(prefix));
  let rows = 0;
  for await (const batch of batches) {
    const columns = fields.map(({ name }) => batch.column(name));
    const writers = columns.map((column) => layout.writerOf(column, output));
    const fill = (row: number): number => {
      for (; row < batch.length && !output.isFull; row++) {
        output.ascii(rows++ === 0 ? layout.beforeFirstRow : layout.beforeOtherRows);
        for (let index = 0; index < writers.length; index++) {
          output.raw(prefixes[index]);
          if (Number.isNaN(columns[index].values[row])) output.ascii(layout.nullValue);
          else writers[index](row);
        }
        output.ascii(layout.rowEnd);
      }
      return row;
    };
    for (let row = fill(0); row < batch.length; row = fill(row)) await output.flush();
  }
  return rows;
}

/** Writes a column's labels as strings. Ask for each batch, since the dictionary may grow. */
export function labelWriter({ field, values }: Column, output: JsonOutput): CellWriter {
  const { bytes, offsets } = field.dictionary!.entries();
  return (row) => output.string(bytes, offsets[values[row]], offsets[values[row] + 1]);
}
