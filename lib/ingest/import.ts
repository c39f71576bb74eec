import { warnOfThinDescriptions } from "../column/description.ts";
import { writeAtomically } from "../storage/file-access.ts";
import type { CallContext } from "../threads/call-context.ts";
import type * as jobs from "./jobs.ts";
import { checkCount, refuseOverwritingInput } from "./options.ts";
import { warnOfMisleadingName } from "./output-name.ts";
import { reportSkipped } from "./row-errors.ts";
import { checkSchema, schemaOf } from "./schema.ts";
import { writeRecords } from "./spill/write-records.ts";
import { stageInput } from "./stage-input.ts";

const DEFAULT_SAMPLE_ROWS = 500;

export async function importTable(
  job: jobs.ImportJob,
  context: CallContext,
): Promise<jobs.ImportReport> {
  const schema = await checkSchema(job.schema);
  warnOfThinDescriptions(schema.values(), context.warn);
  await refuseOverwritingInput(job.input, job.output, context);
  warnOfMisleadingName(job.output, "pulse", context.warn);
  return await writeAtomically(context.fs, job.output, async (file) => {
    using open = new DisposableStack();
    const { settled, pieces, skipped } = await stageInput(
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
  const { settled, skipped } = await stageInput(job, { mostRows }, context, open);
  reportSkipped(skipped, context.warn);
  return { schema: schemaOf(settled.map(({ field }) => field)) };
}
