import { type Batch, DEFAULT_BATCH_ROWS, LazyBatch } from "../../column/batch.ts";
import { sliceColumn } from "../../column/column.ts";
import type { CountedStream } from "../../formats/counted-stream.ts";
import type { Staged } from "../infer/passes.ts";
import { matchSchema } from "../schema.ts";
import type { Reception } from "../source/source.ts";
import { SpillWriter } from "../spill/spill.ts";
import { ValueKeeper } from "./value-keeper.ts";

/** Spills a table of typed columns, and narrows their types unless `keepTypes` is set. */
export async function stageBatches(
  source: Reception,
  { fields, batches, rowCount }: CountedStream,
  keepTypes: boolean = source.keepTypes ?? false,
): Promise<Staged> {
  const { schema, context, mostRows } = source, file = source.scratch();
  matchSchema(schema, fields.map(({ name }) => name));
  const spill = new SpillWriter(file), keepers = fields.map((field) => new ValueKeeper(field));
  const pace = context.runner.pace("read", 0);
  let rows = 0;
  for await (const batch of batches) {
    const length = Math.min(batch.length, mostRows - rows);
    for (const block of blocksOf(batch, length)) {
      keepers.forEach((keeper, index) => keeper.keep(block.column(fields[index].name), spill));
      spill.endBlock(block.length);
      pace.advance(block.length);
      await pace.checkpoint();
    }
    if ((rows += length) === mostRows) break;
  }
  spill.flush();
  const declared = keepers.map((keeper, index) => keeper.as(schema.get(fields[index].name)));
  const settled = keepers.map((keeper, column) => (
    { field: declared[column] ?? keeper.finish(keepTypes), column, meanings: [] }
  ));
  const pieces = [{ spill: file, blocks: spill.blocks }];
  const wholeRows = rows < mostRows || rows === rowCount ? undefined : rowCount ?? null;
  const staged = { settled, pieces, skipped: { count: 0, first: [] }, wholeRows };
  if (fields.every(({ name }, index) => declared[index] || !schema.has(name))) return staged;
  return { ...await (await import("./respell.ts")).respell(source, staged), wholeRows };
}

/** The first `length` rows of a batch, which may be a whole table, in runs that fit the cache. */
function* blocksOf(batch: Batch, length: number): Generator<Batch> {
  for (let start = 0; start < length; start += DEFAULT_BATCH_ROWS) {
    const end = Math.min(start + DEFAULT_BATCH_ROWS, length);
    yield new LazyBatch(end - start, start, (name) => sliceColumn(batch.column(name), start, end));
  }
}
