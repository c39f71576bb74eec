/** Dry runs: they read and check as the real thing does, and write only temporary files. */

import type { BatchStream } from "../column/batch.ts";
import type { CallContext } from "../threads/call-context.ts";
import { checkTarget, destinationOf, settingsFor, sourceOf } from "./convert.ts";
import { type Destination, writeRows } from "./export.ts";
import { checkFormatName } from "./formats.ts";
import type { Staged } from "./infer/passes.ts";
import type * as jobs from "./jobs.ts";
import { openCohort } from "./open-cohort.ts";
import { checkCount } from "./options.ts";
import { reportSkipped } from "./row-errors.ts";
import { checkSchema, schemaOf } from "./schema.ts";
import type { SourceSettings } from "./source/source.ts";
import { rowsStaged, stagedRows } from "./spill/staged-rows.ts";
import { stageInput } from "./stage-input.ts";

export async function predictImport(
  job: jobs.PredictImportJob,
  context: CallContext,
): Promise<jobs.ImportPrediction> {
  using open = new DisposableStack();
  return predictionOf(await stageSample(job, { formatFlag: "--format" }, context, open));
}

export async function predictExport(
  job: jobs.PredictExportJob,
  context: CallContext,
): Promise<jobs.ExportPrediction> {
  checkFormatName(job.format);
  const cohort = await openCohort(job.input, context);
  try {
    const { fields, rowCount } = cohort, batches = cohort.scan(0, rowCount, context.batchRows);
    const bytes = job.format === undefined
      ? null
      : await rehearse({ fields, batches }, { ...job, output: "" }, context, rowCount);
    return { schema: schemaOf(fields), estimated_rows: rowCount, estimated_bytes: bytes };
  } finally {
    cohort.close();
  }
}

export async function predictConvert(
  job: jobs.PredictConvertJob,
  context: CallContext,
): Promise<jobs.ConvertPrediction> {
  const to = await checkTarget(job, context);
  using open = new DisposableStack();
  const staged = await stageSample(sourceOf(job), settingsFor(to), context, open);
  const { settled, pieces } = staged;
  if (to !== "pulse") {
    const destination = destinationOf(job, to, job.output ?? "");
    const total = staged.wholeRows ?? rowsStaged(pieces);
    await rehearse(stagedRows(settled, pieces), destination, context, total);
  }
  return { to, ...predictionOf(staged) };
}

async function stageSample(
  job: jobs.PredictImportJob,
  settings: SourceSettings,
  context: CallContext,
  open: DisposableStack,
): Promise<Staged> {
  const mostRows = checkCount("sampleRows", job.sampleRows, 1);
  const schema = await checkSchema(job.schema);
  const staged = await stageInput(job, { ...settings, schema, mostRows }, context, open);
  reportSkipped(staged.skipped, context.warn);
  return staged;
}

function predictionOf({ settled, pieces, wholeRows }: Staged): jobs.ImportPrediction {
  return {
    schema: schemaOf(settled.map(({ field }) => field)),
    estimated_rows: wholeRows === undefined ? rowsStaged(pieces) : wholeRows,
    sampled: wholeRows !== undefined,
  };
}

/** Runs a writer for its warnings and errors, and returns the bytes that it would write. */
async function rehearse(
  stream: BatchStream,
  destination: Destination,
  context: CallContext,
  total: number,
): Promise<number> {
  let size = 0;
  await writeRows(stream, (bytes) => void (size += bytes.length), destination, context, total);
  return size;
}
