import type { FormatName } from "@pulse/lib";
import { counted, FORMATS, pulseError } from "@pulse/lib/internal";
import { type Command, defineCommand } from "../command.ts";
import { writeStdout } from "../output/streams.ts";
import { writeFlags, writeOptionsOf } from "./format-flags.ts";

/** `-` is standard output, which then has no room for an envelope. */
function outputOf(path: string, json: boolean | undefined): string | WritableStream<Uint8Array> {
  if (path !== "-") return path;
  if (!json) return new WritableStream({ write: writeStdout });
  const message = "--json and the table cannot both go to standard output";
  throw pulseError("CLI_INPUT", message, {}, "Name an output file, or leave out --json.");
}

export function exportCommand(format: FormatName): Command {
  const { title, extensions: [extension] } = FORMATS[format];
  return defineCommand({
    name: format,
    description: `Export ${title}.`,
    example: `pulse export ${format} --input sales.pulse --output sales${extension}`,
    flags: {
      input: {
        type: "text",
        short: "i",
        value: "path",
        required: true,
        description: "the .pulse file to read",
      },
      output: {
        type: "text",
        short: "o",
        value: "path",
        required: true,
        description: "the file to write, or - for standard output; .gz compresses it",
      },
      ...writeFlags(format),
    },
    async run({ flags, pulse, call }) {
      const { input, output, json } = flags;
      const job = { ...writeOptionsOf(flags), input, output: outputOf(output, json), format };
      const { warnings, ...data } = await pulse.export(job, call);
      const summary = `Exported ${counted(data.rows_exported, "row")} to ${output}`;
      return { data, warnings, lines: output === "-" ? [] : [summary] };
    },
  });
}
