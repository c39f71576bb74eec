/** The last stage of an import: spilled values become the records of a `.pulse` file. */

import { layOut } from "../../codec/layout.ts";
import { writeHeader } from "../../codec/write-header.ts";
import { viewOf } from "../../column/byte-view.ts";
import type { Limbs } from "../../column/column.ts";
import { type Field, type FieldInfo, infoOf } from "../../column/field.ts";
import type { ReadableFile, SharedFile, WritableFile } from "../../storage/file-system.ts";
import { openShared, openSharedForWriting } from "../../storage/shared-file.ts";
import type { Pace } from "../../threads/job.ts";
import type { Runner } from "../../threads/runner.ts";
import { Arena } from "../../wasm/arena.ts";
import { FieldWriter } from "./field-writer.ts";
import { SpillReader } from "./spill-reader.ts";
import type { SpilledBlock } from "./spill.ts";

/** About as long to write as a worker takes to start. */
const BLOCKS_PER_THREAD = 512;

/** A run of rows in a spill of its own. */
export interface Piece {
  readonly spill: ReadableFile;
  readonly blocks: readonly SpilledBlock[];
}

/** A field, and where the pieces have its values. */
export interface Settled {
  readonly field: Field;
  readonly column: number;
  /** For each piece, the value of each of its labels. None where the ids are the values. */
  readonly meanings: readonly (Limbs | undefined)[];
}

interface Share {
  readonly piece: number;
  readonly blocks: readonly SpilledBlock[];
  readonly columns: readonly { column: number; meaning: Limbs | undefined }[];
  readonly position: number;
}

export interface RecordsBrief {
  readonly fields: readonly FieldInfo[];
  readonly shares: readonly Share[];
  readonly spills: readonly SharedFile[];
  readonly output: SharedFile;
}

export function rowsIn(blocks: readonly SpilledBlock[]): number {
  return blocks.reduce((sum, block) => sum + block.rows, 0);
}

function runsOf<T>(items: readonly T[], count: number): T[][] {
  const cut = (run: number): number => Math.floor(items.length * run / count);
  return Array.from({ length: count }, (_, run) => items.slice(cut(run), cut(run + 1)));
}

/** Writes the whole file. Each piece has a thread, and a lone one several. Returns the number of rows. */
export async function writeRecords(
  file: WritableFile,
  settled: readonly Settled[],
  pieces: readonly Piece[],
  runner: Runner,
): Promise<number> {
  const layout = layOut(settled.map(({ field }) => field));
  const payloadStart = writeHeader(file, layout),
    fields = settled.map(({ field }) => infoOf(field));
  const parts = runner.threadsFor(pieces[0]?.blocks.length ?? 0, BLOCKS_PER_THREAD);
  let rows = 0;
  const shares = pieces.flatMap(({ blocks: all }, piece) =>
    runsOf(all, pieces.length > 1 ? 1 : parts).map((blocks): Share => {
      const position = payloadStart + rows * layout.recordSize;
      rows += rowsIn(blocks);
      const columns = settled.map(({ column, meanings }) => ({ column, meaning: meanings[piece] }));
      return { piece, blocks, columns, position };
    })
  );
  const output = file.share?.(), spills = pieces.map(({ spill }) => spill.share?.());
  const shared = output !== undefined && "identity" in output && !spills.includes(undefined);
  await runner.run({
    task: "write records",
    brief: shared ? { fields, shares, spills, output } : undefined,
    shares: shares.length,
    threads: shares.length,
    stage: "write",
    total: rows,
    runHere: (share, pace) =>
      writeShare(fields, shares[share], pieces[shares[share].piece].spill, file, pace),
  });
  return rows;
}

export async function writeRecordsTask(
  { fields, shares, spills, output }: RecordsBrief,
  share: number,
  pace: Pace,
): Promise<void> {
  using open = new DisposableStack();
  const spill = open.adopt(openShared(spills[shares[share].piece]), (file) => file.close());
  const file = open.adopt(openSharedForWriting(output), (file) => file.close());
  await writeShare(fields, shares[share], spill, file, pace);
}

async function writeShare(
  fields: readonly FieldInfo[],
  { blocks, columns, position }: Share,
  spill: ReadableFile,
  output: WritableFile,
  pace: Pace,
): Promise<void> {
  using arena = new Arena();
  const { slots, recordSize } = layOut(fields), reader = new SpillReader(spill, arena);
  const writers = columns.map(({ column, meaning }, i) =>
    new FieldWriter(slots[i], column, meaning, arena)
  );
  let room: Uint8Array = new Uint8Array(0);
  for (const block of blocks) {
    await pace.checkpoint();
    reader.load(block);
    room = arena.grown(room, block.rows * recordSize);
    const records = room.subarray(0, block.rows * recordSize).fill(0), view = viewOf(records);
    for (const writer of writers) writer.write(reader, view, recordSize);
    output.writeAt(records, position);
    position += records.length;
    pace.advance(block.rows);
  }
}
