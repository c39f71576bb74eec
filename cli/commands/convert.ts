import type { ConvertJob } from "@pulse/lib";
import { counted, FORMAT_NAMES } from "@pulse/lib/internal";
import { type CommandGroup, defineCommand, type Flags, type FlagValues } from "../command.ts";
import {
  IDLE_SAMPLE_FLAG,
  PREDICT_SAMPLE_FLAG,
  readFlags,
  readOptionsOf,
  SCHEMA_FLAG,
  writeFlags,
  writeOptionsOf,
} from "./format-flags.ts";
import {
  cohortOutputOf,
  inputOf,
  outputOf,
  predictionLines,
  schemaIn,
  skipping,
} from "./transfer-parts.ts";

const DESCRIPTION = "Write a table of one format in another.";
const CHOICES = [...FORMAT_NAMES, "pulse"] as const;
const { delimiter: OUTPUT_DELIMITER, ...WRITE_FLAGS } = writeFlags();

const ARGS = {
  source: "a file, a glob of files, or - for standard input",
  target: "the file to write, or - for standard output; .gz compresses it",
};

const FLAGS = {
  from: {
    type: "text",
    value: "format",
    choices: CHOICES,
    description: "the source's format (default: by its extension)",
  },
  to: {
    type: "text",
    value: "format",
    choices: CHOICES,
    description: "the target's format (default: by its extension)",
  },
  schema: SCHEMA_FLAG,
  keepPulse: { type: "text", value: "path", description: "also write the table as a .pulse file" },
  ...readFlags(),
  outputDelimiter: { ...OUTPUT_DELIMITER, description: "the target's delimiter, or tab" },
  ...WRITE_FLAGS,
} as const satisfies Flags;

async function jobOf(
  source: string,
  flags: FlagValues<typeof FLAGS>,
): Promise<Omit<ConvertJob, "output">> {
  const { from, to } = flags, keepPulse = cohortOutputOf(flags.keepPulse);
  const schema = await schemaIn(flags.schema, source);
  const outputDelimiter = flags.outputDelimiter as string | undefined;
  const options = { ...writeOptionsOf(flags), ...readOptionsOf(flags), outputDelimiter };
  return { ...options, input: inputOf(source), from, to, schema, keepPulse };
}

export const CONVERT: CommandGroup = {
  name: "convert",
  description: DESCRIPTION,
  main: defineCommand({
    name: "convert",
    description: DESCRIPTION,
    example: "pulse convert sales.csv sales.parquet",
    args: ARGS,
    flags: { ...FLAGS, sampleRows: IDLE_SAMPLE_FLAG },
    async run({ flags, args: [source, target], pulse, call }) {
      const job = { ...await jobOf(source, flags), output: outputOf(target, flags.json, flags.to) };
      const { warnings, ...data } = await pulse.convert(job, call);
      const summary = `Converted ${counted(data.rows_converted, "row")} to ${target}` +
        skipping(data.rows_skipped);
      return { data, warnings, lines: target === "-" ? [] : [summary] };
    },
  }),
  commands: [defineCommand({
    name: "predict",
    description: "Tell the types, rows and warnings of a conversion, and write nothing.",
    example: "pulse convert predict sales.csv sales.xlsx",
    args: ARGS,
    flags: { ...FLAGS, sampleRows: PREDICT_SAMPLE_FLAG },
    async run({ flags, args: [source, target], pulse, call }) {
      const output = target === "-" ? undefined : target;
      const job = { ...await jobOf(source, flags), output, sampleRows: flags.sampleRows };
      const { warnings, ...data } = await pulse.predictConvert(job, call);
      return { data, warnings, lines: predictionLines("convert", data, ` to ${data.to}`) };
    },
  })],
};
