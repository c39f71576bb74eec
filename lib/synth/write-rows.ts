/** Writes the rows of a plan as a `.pulse` file. */

import { layOut } from "../codec/layout.ts";
import { RecordEncoder } from "../codec/record-encoder.ts";
import { writeHeader } from "../codec/write-header.ts";
import { type Diagnostic, Warnings } from "../errors/diagnostic.ts";
import type { SharedFile, WritableFile } from "../storage/file-system.ts";
import { openSharedForWriting } from "../storage/shared-file.ts";
import type { CallContext } from "../threads/call-context.ts";
import type { Pace } from "../threads/job.ts";
import { type Measured, targetMoments } from "./copula/measure.ts";
import { Generator } from "./draw/generator.ts";
import { LabelOrder } from "./label-order.ts";
import type { Plan } from "./plan.ts";

const CELLS_WORTH_A_THREAD = 2_000_000;
const SHARES_PER_THREAD = 8;
const COPIED_AT_ONCE = 1 << 20;

interface Work {
  readonly plan: Plan;
  readonly batchRows: number;
  readonly payloadStart: number;
  /** Share `n` has the rows from `bounds[n]` up to `bounds[n + 1]`. */
  readonly bounds: readonly number[];
  /** For each text field, the ids that its labels have in the file. */
  readonly labelIds: readonly (Int32Array | undefined)[];
}

/** What writing some rows found. */
interface Written {
  readonly end: number;
  readonly rejected: number;
  readonly moments: Float64Array[];
  readonly warnings: Diagnostic[];
}

/**
 * The header lists labels in first-seen order, so the first rows wait in `scratch` until all labels
 * have occurred. The rest go straight to their places, from any thread.
 */
export async function writeRows(
  plan: Plan,
  file: WritableFile,
  scratch: WritableFile,
  { runner, batchRows, warn }: CallContext,
): Promise<{ rejected: number; measured: Measured[] }> {
  const opening = { plan, batchRows, payloadStart: 0, bounds: [0, plan.rows], labelIds: [] };
  const head = await writeShare(opening, 0, scratch, runner.pace("generate", plan.rows), true);
  const layout = layOut(plan.fields.map(({ field }, index) => ({
    ...field,
    dictionary: head.orders[index]?.dictionary(),
  })));
  const payloadStart = writeHeader(file, layout);
  await copy(scratch, head.end * layout.recordSize, file, payloadStart, runner.pace("write", 1));

  const rest = plan.rows - head.end;
  const threads = runner.threadsFor(rest * plan.fields.length, CELLS_WORTH_A_THREAD);
  const shares = Math.min(rest, threads > 1 ? threads * SHARES_PER_THREAD : 1);
  const work: Work = {
    ...opening,
    payloadStart,
    bounds: Array.from({ length: shares + 1 }, (_, n) => head.end + Math.floor(rest * n / shares)),
    labelIds: head.orders.map((order) => order?.ids),
  };
  const output = file.share?.();
  const parts = await runner.run<Written>({
    task: "generate rows",
    brief: output && "identity" in output ? { ...work, output } : undefined,
    shares,
    threads,
    stage: "generate",
    total: plan.rows,
    runHere(share, pace) {
      if (share === 0) pace.advance(head.end);
      return writeShare(work, share, file, pace);
    },
  });
  const moments = targetMoments(plan);
  let rejected = 0;
  for (const part of [head, ...parts]) {
    rejected += part.rejected;
    moments.merge(part.moments);
    part.warnings.forEach((warning) => warn(warning));
  }
  return { rejected, measured: moments.results() };
}

export async function generateRowsTask(
  brief: Work & { readonly output: SharedFile },
  share: number,
  pace: Pace,
): Promise<Written> {
  const file = openSharedForWriting(brief.output);
  try {
    const { orders: _, ...written } = await writeShare(brief, share, file, pace);
    return written;
  } finally {
    file.close();
  }
}

async function writeShare(
  { plan, batchRows, payloadStart, bounds, labelIds }: Work,
  share: number,
  file: WritableFile,
  pace: Pace,
  untilLabelsAreKnown = false,
): Promise<Written & { orders: (LabelOrder | undefined)[] }> {
  const warnings = new Warnings(), generator = await Generator.of(plan, warnings.add);
  const layout = layOut(generator.fields), encoder = new RecordEncoder(layout);
  const orders = generator.fields.map((field, index) =>
    field.dictionary && new LabelOrder(field, labelIds[index])
  );
  const moments = targetMoments(plan);
  let end = bounds[share];
  for await (const columns of generator.batches(end, bounds[share + 1], batchRows, pace)) {
    const rows = columns[0].values.length;
    orders.forEach((order, index) => order?.renumber(columns[index].values));
    moments.update(columns);
    const records = encoder.encode(rows, (index) => columns[index]);
    file.writeAt(records, payloadStart + end * layout.recordSize);
    end += rows;
    pace.advance(rows);
    if (untilLabelsAreKnown && orders.every((order) => order?.complete ?? true)) break;
  }
  const { rejected } = generator;
  return { end, rejected, moments: moments.state(), warnings: warnings.list(), orders };
}

async function copy(
  source: WritableFile,
  length: number,
  target: WritableFile,
  position: number,
  pace: Pace,
): Promise<void> {
  const buffer = new Uint8Array(Math.min(length, COPIED_AT_ONCE));
  for (let at = 0; at < length; at += buffer.length) {
    await pace.checkpoint();
    const piece = buffer.subarray(0, length - at);
    source.readAt(piece, at);
    target.writeAt(piece, position + at);
    pace.advance(piece.length / length);
  }
}
