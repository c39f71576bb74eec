import type { BatchStream } from "../column/batch.ts";
import type { Field } from "../column/field.ts";
import type { WritableFile } from "../storage/file-system.ts";
import type { CallContext } from "../threads/call-context.ts";
import type { Schema } from "./schema.ts";
import { writeRecords } from "./spill/write-records.ts";
import { stageBatches } from "./typed/stage-batches.ts";

export interface CohortOptions {
  /** Keeps every type that a file can store, rather than the narrowest that holds the values. */
  readonly keepTypes?: boolean;
  readonly schema?: Schema;
  /** Temporary files go beside this path. */
  readonly near?: string;
}

/**
 * Writes any rows as a `.pulse` file, even those with growing dictionaries or result-only types.
 * Only the labels in use are kept, in first-seen order.
 */
export async function writeCohort(
  stream: BatchStream,
  file: WritableFile,
  context: CallContext,
  { keepTypes, schema = new Map(), near }: CohortOptions = {},
): Promise<{ rows: number; fields: Field[] }> {
  using open = new DisposableStack();
  const scratch = (): WritableFile => open.adopt(context.fs.scratch(near), (made) => made.close());
  const source = { name: "the table", options: {}, schema, mostRows: Infinity, context, scratch };
  const { settled, pieces } = await stageBatches(source, stream, keepTypes);
  const rows = await writeRecords(file, settled, pieces, context.runner);
  return { rows, fields: settled.map(({ field }) => field) };
}
