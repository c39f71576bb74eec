import type { BatchStream } from "../column/batch.ts";
import type { WritableFile } from "../storage/file-system.ts";
import { layOut } from "./layout.ts";
import { RecordEncoder } from "./record-encoder.ts";
import { writeHeader } from "./write-header.ts";

/**
 * Writes rows under the types that their fields declare. The values must fit those types, and the
 * dictionaries must be complete. Returns the number of rows.
 */
export async function writeTable(file: WritableFile, table: BatchStream): Promise<number> {
  const layout = layOut(table.fields), encoder = new RecordEncoder(layout);
  const payloadStart = writeHeader(file, layout);
  let rows = 0;
  for await (const batch of table.batches) {
    const records = encoder.encode(batch.length, (index) => batch.column(table.fields[index].name));
    file.writeAt(records, payloadStart + rows * layout.recordSize);
    rows += batch.length;
  }
  return rows;
}
