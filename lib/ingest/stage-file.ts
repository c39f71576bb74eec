import { Cohort } from "../codec/cohort.ts";
import { type Diagnostic, diagnostic } from "../errors/diagnostic.ts";
import { pulseError } from "../errors/pulse-error.ts";
import type { CallContext } from "../threads/call-context.ts";
import { type Format, formatNameOf, formatOfPath, FORMATS } from "./formats.ts";
import type { Staged } from "./infer/passes.ts";
import { isCohortFile } from "./input-kind.ts";
import type { ReadOptions, SourceJob } from "./jobs.ts";
import { formatOfContents } from "./source/signature.ts";
import { openSource, type Source, type SourceSettings } from "./source/source.ts";

const READ_OPTIONS = new Set(Object.values(FORMATS).flatMap(({ readOptions }) => readOptions));

const COHORT: Pick<Format, "title" | "readOptions" | "read"> = {
  title: "a .pulse file",
  readOptions: [],
  async read(source) {
    const { stageBatches } = await import("./typed/stage-batches.ts");
    const cohort = new Cohort(source.file), { fields, rowCount } = cohort;
    const batches = cohort.scan(0, rowCount, source.context.batchRows);
    return stageBatches(source, { fields, batches, rowCount }, true);
  },
};

/** Stages one file or stream. Unless a format is named, it may be a `.pulse` file. */
export async function stageFile(
  job: SourceJob,
  settings: SourceSettings,
  context: CallContext,
  open: DisposableStack,
): Promise<Staged> {
  const source = await openSource(job, settings, context, open),
    format = formatOf(job, source, settings);
  for (const option of READ_OPTIONS) {
    if (job[option] === undefined || format.readOptions.includes(option)) continue;
    context.warn(idleOption(option, format.title));
  }
  const staged = await format.read(source);
  if (staged.settled.length > 0) return staged;
  throw pulseError("PULSE_IMPORT_SCHEMA_AMBIGUOUS", `${source.name} has no columns`);
}

function idleOption(option: keyof ReadOptions, title: string): Diagnostic {
  const flag = option === "nulls" ? "null" : option.replace(/[A-Z]/g, "-$&").toLowerCase();
  const hint = option === "delimiter"
    ? "Leave it out. The delimiter of a converted file is --output-delimiter."
    : "Leave it out.";
  const message = `--${flag} has no effect on reading ${title}`;
  return diagnostic("PROCESSING_CONFIG", message, { option }, hint);
}

function formatOf(
  { format, input }: SourceJob,
  { file }: Source,
  { formatFlag }: SourceSettings,
): typeof COHORT {
  if (format !== undefined) return FORMATS[format];
  const path = typeof input === "string" ? input : "";
  if (isCohortFile(file, path)) return COHORT;
  return FORMATS[formatNameOf(formatOfPath(path) ?? formatOfContents(file), input, formatFlag)];
}
