import type { FormatName } from "@pulse/lib";
import { counted, FORMAT_NAMES, FORMATS } from "@pulse/lib/internal";
import { type Command, defineCommand } from "../command.ts";
import { writeFlags, writeOptionsOf } from "./format-flags.ts";
import { COHORT_FLAG } from "./shared-flags.ts";
import { outputOf, predictionLines } from "./transfer-parts.ts";

export function exportCommand(format: FormatName): Command {
  const { title, extensions: [extension] } = FORMATS[format];
  return defineCommand({
    name: format,
    description: `Export ${title}.`,
    example: `pulse export ${format} --input sales.pulse --output sales${extension}`,
    flags: {
      input: COHORT_FLAG,
      output: {
        type: "text",
        short: "o",
        value: "path",
        required: true,
        description: "the file to write, or - for standard output; .gz compresses it",
      },
      ...writeFlags([format]),
    },
    async run({ flags, pulse, call }) {
      const { input, output, json } = flags;
      const job = {
        ...writeOptionsOf(flags),
        input,
        output: outputOf(output, json, format),
        format,
      };
      const { warnings, ...data } = await pulse.export(job, call);
      const summary = `Exported ${counted(data.rows_exported, "row")} to ${output}`;
      return { data, warnings, lines: output === "-" ? [] : [summary] };
    },
  });
}

export const EXPORT_PREDICT: Command = defineCommand({
  name: "predict",
  description: "Tell the fields, rows and warnings that an export would give, and write nothing.",
  example: "pulse export predict --input sales.pulse --format excel",
  flags: {
    input: COHORT_FLAG,
    format: {
      type: "text",
      short: "f",
      value: "name",
      choices: FORMAT_NAMES,
      description: "also find the size, the warnings and the limits of this format",
    },
    ...writeFlags(),
  },
  async run({ flags, pulse, call }) {
    const job = { ...writeOptionsOf(flags), input: flags.input, format: flags.format };
    const { warnings, ...data } = await pulse.predictExport(job, call);
    const size = data.estimated_bytes === null
      ? ""
      : ` in ${counted(data.estimated_bytes, "byte")}`;
    return { data, warnings, lines: predictionLines("export", data, size) };
  },
});
