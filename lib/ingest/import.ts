import { pulseError } from "../errors/pulse-error.ts";
import { writeAtomically } from "../storage/file-access.ts";
import type { CallContext } from "../threads/call-context.ts";
import { chooseFormat } from "./formats.ts";
import type { Staged } from "./infer/passes.ts";
import type * as jobs from "./jobs.ts";
import { checkCount, checkReadOptions, refuseOverwritingInput } from "./options.ts";
import { reportSkipped } from "./row-errors.ts";
import { checkSchema, schemaOf } from "./schema.ts";
import { openSource, type SourceSettings } from "./source/source.ts";
import { writeRecords } from "./spill/write-records.ts";

const DEFAULT_SAMPLE_ROWS = 500;

export async function importTable(
  job: jobs.ImportJob,
  context: CallContext,
): Promise<jobs.ImportReport> {
  const schema = await checkSchema(job.schema);
  refuseOverwritingInput(job.input, job.output, context.fs);
  return await writeAtomically(context.fs, job.output, async (file) => {
    using open = new DisposableStack();
    const { settled, pieces, skipped } = await stage(
      job,
      { schema, near: job.output },
      context,
      open,
    );
    return {
      rows_imported: await writeRecords(file, settled, pieces, context.runner),
      rows_skipped: skipped.count,
      schema: schemaOf(settled.map(({ field }) => field)),
      row_errors: reportSkipped(skipped, context.warn),
    };
  });
}

export async function schemaTemplate(
  job: jobs.SchemaTemplateJob,
  context: CallContext,
): Promise<jobs.SchemaTemplate> {
  const mostRows = checkCount("sampleRows", job.sampleRows, 1) ?? DEFAULT_SAMPLE_ROWS;
  using open = new DisposableStack();
  const { settled, skipped } = await stage(job, { mostRows }, context, open);
  reportSkipped(skipped, context.warn);
  return { schema: schemaOf(settled.map(({ field }) => field)) };
}

/** Reads a source into temporary files, which are closed with `open`, and decides its types. */
async function stage(
  job: jobs.SourceJob,
  settings: SourceSettings,
  context: CallContext,
  open: DisposableStack,
): Promise<Staged> {
  const format = chooseFormat(job.format, job.input);
  checkReadOptions(job);
  const source = await openSource(job, settings, context, open), staged = await format.read(source);
  if (staged.settled.length > 0) return staged;
  throw pulseError("PULSE_IMPORT_SCHEMA_AMBIGUOUS", `${source.name} has no columns`);
}
