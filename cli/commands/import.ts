import type { FormatName, SchemaField } from "@pulse/lib";
import { counted, FORMAT_NAMES, FORMATS, pulseError } from "@pulse/lib/internal";
import { type Command, defineCommand } from "../command.ts";
import { readJsonFile } from "../json-file.ts";
import { readFlags, readOptionsOf } from "./format-flags.ts";

/** `-` is standard input. */
function inputOf(path: string): string | ReadableStream<Uint8Array> {
  return path === "-" ? Deno.stdin.readable : path;
}

export function importCommand(format: FormatName): Command {
  const { title, extensions: [extension] } = FORMATS[format];
  return defineCommand({
    name: format,
    description: `Import ${title}.`,
    example: `pulse import ${format} --input sales${extension} --output sales.pulse`,
    flags: {
      input: {
        type: "text",
        short: "i",
        value: "path",
        required: true,
        description: "the file to read, or - for standard input; gzip is unpacked",
      },
      output: {
        type: "text",
        short: "o",
        value: "path",
        required: true,
        description: "the .pulse file to write",
      },
      schema: { type: "text", value: "path", description: "a JSON file that sets column types" },
      sampleRows: {
        type: "count",
        value: "n",
        description: "has no effect: all rows decide types",
      },
      ...readFlags([format]),
    },
    async run({ flags, pulse, call }) {
      const { input, output } = flags;
      if (output === "-") {
        throw pulseError("CLI_INPUT", "a .pulse file cannot go to standard output");
      }
      if (input === "-" && flags.schema === "-") {
        throw pulseError("CLI_INPUT", "--input and --schema cannot both be standard input");
      }
      const schema = flags.schema === undefined
        ? undefined
        : await readJsonFile(flags.schema) as SchemaField[];
      const job = { ...readOptionsOf(flags), input: inputOf(input), output, format, schema };
      const { warnings, ...data } = await pulse.import(job, call);
      const skipped = data.rows_skipped > 0
        ? `, skipping ${counted(data.rows_skipped, "row")}`
        : "";
      const lines = [`Imported ${counted(data.rows_imported, "row")} to ${output}${skipped}`];
      return { data, warnings, lines };
    },
  });
}

export const SCHEMA_TEMPLATE: Command = defineCommand({
  name: "schema-template",
  description: "Print the schema of a source's first rows, to edit and pass to --schema.",
  example: "pulse import schema-template sales.csv > sales.schema.json",
  args: { source: "the file to read, or - for standard input" },
  flags: {
    format: {
      type: "text",
      short: "f",
      value: "name",
      choices: FORMAT_NAMES,
      description: "the source's format (default: by its extension)",
    },
    sampleRows: { type: "count", value: "n", description: "rows to look at (default: 500)" },
    ...readFlags(),
  },
  async run({ flags, args: [source], pulse, call }) {
    const { format, sampleRows } = flags;
    const job = { ...readOptionsOf(flags), input: inputOf(source), format, sampleRows };
    const { schema, warnings } = await pulse.schemaTemplate(job, call);
    return { data: schema, warnings };
  },
});
