import { FORMAT_NAMES } from "../../ingest/formats.ts";
import type { SchemaField } from "../../ingest/jobs.ts";
import { defineTool, outcomeOf, type Tool } from "../tool.ts";

export const IMPORT: Tool = defineTool({
  title: "Import a file",
  details: "Use the `path` that it returns as a table. It is imported again whenever its source " +
    "changes. Types and layout are detected; pass an option only when a warning names it.",
  effect: "removes",
  args: {
    source: {
      type: "text",
      required: true,
      aliases: ["path", "file", "input"],
      description: "The file.",
    },
    format: {
      type: "text",
      choices: [...FORMAT_NAMES, "pulse"],
      description: "Default: by extension.",
    },
    handle: { type: "text", description: "Its name. Default: the file's." },
    ttl: { type: "text", description: "How long it outlives its last use: 30m, 24h, 7d or pin." },
    overwrite: { type: "switch", description: "Take the handle even if it holds another source." },
    sheet: { type: "text", description: "Excel: a sheet's name, or its number from 1." },
    range: { type: "text", description: "Excel: the table with its header, such as A5:F15." },
    section: { type: "text", description: "Response arrays: a section's number or prompt." },
    encoding: { type: "text", description: "Such as windows-1250." },
    delimiter: { type: "text", description: "One character, or tab." },
    skip_rows: { type: "count", description: "Lines to pass over before the header." },
    no_header: { type: "switch", description: "The first row holds values." },
    decimal: { type: "text", choices: [".", ","], description: "The decimal mark." },
    date_format: { type: "text", description: "In strftime codes, such as %d/%m/%Y." },
    nulls: { type: "texts", description: "The spellings of null." },
    on_error: { type: "text", choices: ["fail", "skip"], description: "For a row that is broken." },
    schema: {
      type: "document",
      schema: { type: "array", items: { type: "object" } },
      description: '[{"name", "type"}] for the columns whose type is not to be inferred.',
    },
  },
  async run({ args, pulse, call }) {
    const { skip_rows, no_header, date_format, on_error, schema, ...rest } = args;
    const options = { skipRows: skip_rows, noHeader: no_header, dateFormat: date_format };
    const job = { ...rest, ...options, onError: on_error, schema: schema as SchemaField[] };
    const report = await pulse.importFile(job, call);
    const opened = { path: report.path, fields: report.schema.map(({ name }) => name) };
    return { ...outcomeOf(report), opened };
  },
});

export const DROP: Tool = defineTool({
  title: "Drop an import",
  details: "Its source stays.",
  effect: "removes",
  brief: true,
  args: { handle: { type: "text", required: true, description: "From pulse_imports_list." } },
  run: async ({ args, pulse, call }) => outcomeOf(await pulse.dropImport(args.handle, call)),
});

export const IMPORTS_LIST: Tool = defineTool({
  title: "List imports",
  effect: "reads",
  args: {},
  async run({ pulse, call }) {
    const { imports, warnings } = await pulse.listImports(call);
    return { data: imports, warnings, pages: [{ items: imports }] };
  },
});
