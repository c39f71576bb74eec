import { pulseError } from "../errors/pulse-error.ts";
import { writeAtomically } from "../storage/file-access.ts";
import type { CallContext } from "../threads/call-context.ts";
import { type Destination, exportStream } from "./export.ts";
import { checkFormatName, formatNameOf } from "./formats.ts";
import { hasPulseExtension } from "./input-kind.ts";
import type { ConvertJob, ConvertReport, FormatName, SourceJob } from "./jobs.ts";
import { refuseOverwritingInput, refuseSamePath } from "./options.ts";
import { warnOfMisleadingName } from "./output-name.ts";
import { reportSkipped } from "./row-errors.ts";
import { checkSchema, schemaOf } from "./schema.ts";
import type { SourceSettings } from "./source/source.ts";
import { rowsStaged, stagedRows } from "./spill/staged-rows.ts";
import { writeRecords } from "./spill/write-records.ts";
import { stageInput } from "./stage-input.ts";

/** What a conversion and its prediction share. */
type Request = Omit<ConvertJob, "output"> & Partial<Pick<ConvertJob, "output">>;

/** The rows go from their spills to the writer, and become a `.pulse` file only if one is wanted. */
export async function convert(job: ConvertJob, context: CallContext): Promise<ConvertReport> {
  const { output, keepPulse } = job, { fs, runner } = context;
  const to = await checkTarget(job, context), schema = await checkSchema(job.schema);
  using open = new DisposableStack();
  // Made first, so that a bad path fails at once, and committed last, so that a failure leaves none.
  const kept = keepPulse === undefined ? undefined : open.adopt(fs.create(keepPulse), close);
  if (typeof output === "string") fs.create(output).close();
  const near = typeof output === "string" ? output : keepPulse;
  const { settled, pieces, skipped } = await stageInput(
    sourceOf(job),
    { ...settingsFor(to), schema, near },
    context,
    open,
  );
  const rows = rowsStaged(pieces);
  if (kept) await writeRecords(kept, settled, pieces, runner);
  if (to === "pulse") {
    await writeAtomically(
      fs,
      output as string,
      (file) => writeRecords(file, settled, pieces, runner),
    );
  } else {
    await exportStream(stagedRows(settled, pieces), destinationOf(job, to, output), context, rows);
  }
  kept?.commit();
  return {
    rows_converted: rows,
    rows_skipped: skipped.count,
    schema: schemaOf(settled.map(({ field }) => field)),
    row_errors: reportSkipped(skipped, context.warn),
  };
}

function close(file: { close(): void }): void {
  file.close();
}

/** The format to write, once the paths are known to be safe. */
export async function checkTarget(
  job: Request,
  context: CallContext,
): Promise<FormatName | "pulse"> {
  const { input, output, keepPulse } = job;
  const isCohort = job.to === undefined
    ? typeof output === "string" && hasPulseExtension(output)
    : job.to === "pulse";
  if (isCohort && typeof output === "object") {
    throw pulseError(
      "PROCESSING_CONFIG",
      "a .pulse file cannot go to a stream",
      {},
      "Name a file.",
    );
  }
  if (job.from !== "pulse") checkFormatName(job.from);
  const to = isCohort ? "pulse" : formatNameOf(job.to, output, "--to");
  refuseSamePath(output, keepPulse);
  await refuseOverwritingInput(input, output, context);
  await refuseOverwritingInput(input, keepPulse, context);
  if (isCohort) warnOfMisleadingName(output, "pulse", context.warn);
  warnOfMisleadingName(keepPulse, "pulse", context.warn);
  return to;
}

/** Other programs compute in a column's type, so a conversion for them does not narrow it. */
export function settingsFor(to: FormatName | "pulse"): SourceSettings {
  return { keepTypes: to !== "pulse", formatFlag: "--from" };
}

/** A `.pulse` file is known by its first bytes. */
export function sourceOf(job: Request): SourceJob {
  return { ...job, format: job.from === "pulse" ? undefined : job.from };
}

export function destinationOf(
  { outputDelimiter, escapeFormulas, prompt }: Request,
  format: FormatName,
  output: Destination["output"],
): Destination {
  return { delimiter: outputDelimiter, escapeFormulas, prompt, format, output };
}
