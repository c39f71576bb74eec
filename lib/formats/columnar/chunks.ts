import type { BatchStream } from "../../column/batch.ts";
import { type Column, columnOf, limbsOf, sliceColumn, tailCount } from "../../column/column.ts";
import { trimTails } from "../../column/exact.ts";
import { grown } from "../../column/buffers.ts";
import { pulseError } from "../../errors/pulse-error.ts";
import { rowsAtOnce } from "./read-stream.ts";

const CHUNK_ROWS = 16_384;

/**
 * The rows of a stream in runs of one length, so that a file's bytes do not depend on the size of
 * the batches. The columns of a run are valid until the next is asked for.
 */
export async function* chunksOf({ fields, batches }: BatchStream): AsyncGenerator<Column[]> {
  if (fields.length === 0) {
    throw pulseError("PULSE_FORMAT_LIMIT", "there are no columns to write", {}, "Select a column.");
  }
  const chunkRows = rowsAtOnce(fields.length, CHUNK_ROWS);
  const held = fields.map((field): Float64Array[] =>
    Array.from({ length: tailCount(field) + 1 }, () => new Float64Array(0))
  );
  let rows = 0;
  const chunk = (): Column[] =>
    held.map(([values, ...tails], i) =>
      trimTails(sliceColumn(columnOf(fields[i], values, tails), 0, rows))
    );
  for await (const batch of batches) {
    for (let start = 0; start < batch.length;) {
      const count = Math.min(batch.length - start, chunkRows - rows);
      held.forEach((limbs, i) => {
        const piece = sliceColumn(batch.column(fields[i].name), start, start + count);
        limbsOf(piece, limbs.length - 1).forEach((limb, index) => {
          (limbs[index] = grown(limbs[index], rows + count)).set(limb, rows);
        });
      });
      start += count;
      rows += count;
      if (rows < chunkRows) continue;
      yield chunk();
      rows = 0;
    }
  }
  if (rows > 0) yield chunk();
}
