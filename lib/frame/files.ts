/** Reading and writing files. Loaded on first use. */

import type { BatchStream } from "../column/batch.ts";
import { trimTails } from "../column/exact.ts";
import { MemoryTable, streamOf } from "../column/table.ts";
import { Collector } from "../compute/collect.ts";
import { pulseError } from "../errors/pulse-error.ts";
import { Host, type WithWarnings } from "../host.ts";
import { exportStream } from "../ingest/export.ts";
import { hasPulseExtension, isCohortAt } from "../ingest/input-kind.ts";
import type { ExportReport, SourceJob } from "../ingest/jobs.ts";
import { openCohort } from "../ingest/open-cohort.ts";
import { reportSkipped } from "../ingest/row-errors.ts";
import { checkSchema } from "../ingest/schema.ts";
import { rowsStaged, stagedRows } from "../ingest/spill/staged-rows.ts";
import { stageInput } from "../ingest/stage-input.ts";
import { writeCohort } from "../ingest/write-cohort.ts";
import { writeAtomically } from "../storage/file-access.ts";
import type { CallContext } from "../threads/call-context.ts";
import { EMPTY, type Sheet, withTable, withWarnings } from "./sheet.ts";
import type { ReadFrameOptions, WriteFrameOptions } from "./types.ts";

export async function read(input: SourceJob["input"], options: ReadFrameOptions): Promise<Sheet> {
  const { table, warnings } = await new Host(options).call(options, async (context) => {
    using open = new DisposableStack();
    const isAsStored = options.format === undefined && options.schema === undefined;
    if (typeof input === "string" && isAsStored && isCohortAt(input, context.fs)) {
      const cohort = open.adopt(await openCohort(input, context), (each) => each.close());
      return { table: await collect(streamOf(cohort), cohort.rowCount, context) };
    }
    const settings = { schema: await checkSchema(options.schema) };
    const staged = await stageInput({ ...options, input }, settings, context, open);
    reportSkipped(staged.skipped, context.warn);
    const rows = stagedRows(staged.settled, staged.pieces);
    return { table: await collect(rows, rowsStaged(staged.pieces), context) };
  });
  return withWarnings(withTable(EMPTY, table), warnings);
}

export function write(
  sheet: Sheet,
  output: string | WritableStream<Uint8Array>,
  options: WriteFrameOptions,
): Promise<WithWarnings<ExportReport>> {
  const { table } = sheet, rows = streamOf(table), { format } = options;
  return new Host(options).call(options, async (context) => {
    sheet.warnings.forEach((warning) => context.warn(warning));
    if (table.columns.length === 0) {
      const message = "a frame with no columns cannot be written";
      throw pulseError("SERVICE_VALIDATION", message, {}, "Name its columns in `types`.");
    }
    if (
      format !== "pulse" && (format || typeof output !== "string" || !hasPulseExtension(output))
    ) {
      const destination = { ...options, format, output };
      return { rows_exported: await exportStream(rows, destination, context, table.rowCount) };
    }
    if (typeof output !== "string") {
      const message = "a .pulse file cannot go to a stream";
      throw pulseError("PROCESSING_CONFIG", message, {}, "Name a file.");
    }
    const written = await writeAtomically(
      context.fs,
      output,
      (file) => writeCohort(rows, file, context, { keepTypes: true, near: output }),
    );
    return { rows_exported: written.rows };
  });
}

async function collect(
  { fields, batches }: BatchStream,
  rowCount: number,
  context: CallContext,
): Promise<MemoryTable> {
  const collector = new Collector(fields, rowCount), pace = context.runner.pace("load", rowCount);
  for await (const batch of batches) {
    collector.update(batch);
    pace.advance(batch.length);
    await pace.checkpoint();
  }
  // Labels are fetched on first use, which must come before their file is closed.
  for (const { dictionary } of fields) dictionary?.entries();
  return new MemoryTable(collector.finish().columns.map(trimTails), collector.length);
}
