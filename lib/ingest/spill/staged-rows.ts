import { type Batch, type BatchStream, LazyBatch } from "../../column/batch.ts";
import { columnOf } from "../../column/column.ts";
import { SpillReader } from "./spill-reader.ts";
import { type Piece, rowsIn, type Settled } from "./write-records.ts";

export function rowsStaged(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, { blocks }) => sum + rowsIn(blocks), 0);
}

/** The rows that wait in spills, without their becoming a file. */
export function stagedRows(settled: readonly Settled[], pieces: readonly Piece[]): BatchStream {
  const named = new Map(settled.map((column) => [column.field.name, column]));
  function* batches(): Generator<Batch> {
    let firstRow = 0;
    for (const [piece, { spill, blocks }] of pieces.entries()) {
      const reader = new SpillReader(spill);
      for (const block of blocks) {
        reader.load(block);
        yield new LazyBatch(block.rows, firstRow, (name) => {
          const { field, column, meanings } = named.get(name)!;
          const { values, tails } = reader.column(column, meanings[piece]);
          return columnOf(field, values, tails);
        });
        firstRow += block.rows;
      }
    }
  }
  return { fields: settled.map(({ field }) => field), batches: batches() };
}
