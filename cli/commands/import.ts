import type { FormatName } from "@pulse/lib";
import { counted, FORMAT_NAMES, FORMATS } from "@pulse/lib/internal";
import { type Command, defineCommand, type Flag } from "../command.ts";
import {
  IDLE_SAMPLE_FLAG,
  PREDICT_SAMPLE_FLAG,
  readFlags,
  readOptionsOf,
  SCHEMA_FLAG,
} from "./format-flags.ts";
import { cohortOutputOf, inputOf, predictionLines, schemaIn, skipping } from "./transfer-parts.ts";

const INPUT_FLAG = {
  type: "text",
  short: "i",
  value: "path",
  required: true,
  description: "a file, a glob of files, or - for standard input; gzip is unpacked",
} as const satisfies Flag;

const FORMAT_FLAG = {
  type: "text",
  short: "f",
  value: "name",
  choices: FORMAT_NAMES,
  description: "the source's format (default: by its extension)",
} as const satisfies Flag;

export function importCommand(format: FormatName): Command {
  const { title, extensions: [extension] } = FORMATS[format];
  return defineCommand({
    name: format,
    description: `Import ${title}.`,
    example: `pulse import ${format} --input sales${extension} --output sales.pulse`,
    flags: {
      input: INPUT_FLAG,
      output: {
        type: "text",
        short: "o",
        value: "path",
        required: true,
        description: "the .pulse file to write",
      },
      schema: SCHEMA_FLAG,
      sampleRows: IDLE_SAMPLE_FLAG,
      ...readFlags([format]),
    },
    async run({ flags, pulse, call }) {
      const { input } = flags, output = cohortOutputOf(flags.output);
      const schema = await schemaIn(flags.schema, input);
      const job = { ...readOptionsOf(flags), input: inputOf(input), output, format, schema };
      const { warnings, ...data } = await pulse.import(job, call);
      const rows = counted(data.rows_imported, "row");
      const lines = [`Imported ${rows} to ${output}${skipping(data.rows_skipped)}`];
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
    format: FORMAT_FLAG,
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

export const IMPORT_PREDICT: Command = defineCommand({
  name: "predict",
  description: "Tell the types, rows and warnings that an import would give, and write nothing.",
  example: "pulse import predict --input sales.csv",
  flags: {
    input: INPUT_FLAG,
    format: FORMAT_FLAG,
    schema: SCHEMA_FLAG,
    sampleRows: PREDICT_SAMPLE_FLAG,
    ...readFlags(),
  },
  async run({ flags, pulse, call }) {
    const { input, format, sampleRows } = flags, schema = await schemaIn(flags.schema, input);
    const job = { ...readOptionsOf(flags), input: inputOf(input), format, schema, sampleRows };
    const { warnings, ...data } = await pulse.predictImport(job, call);
    return { data, warnings, lines: predictionLines("import", data) };
  },
});
