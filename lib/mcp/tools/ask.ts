import type { AskRequest } from "../../ask/types.ts";
import { Warnings } from "../../errors/diagnostic.ts";
import { PulseError, pulseError } from "../../errors/pulse-error.ts";
import { diagnosticAt } from "../../request/json-path.ts";
import { firstRows } from "../first-rows.ts";
import { refuseOutputs } from "../refuse-outputs.ts";
import { defineTool, type Tool } from "../tool.ts";
import { EXAMPLE, REQUEST } from "./shared-arguments.ts";

const ARGUMENTS = {
  query: {
    type: "text",
    namesFields: true,
    aliases: ["question"],
    description: "Such as: average tip by day and sex; top 5 regions by revenue; how many rows " +
      "where age >= 60; total revenue by month in 2024; compare tip between smoker; regress mpg on wt and hp.",
  },
  source: {
    type: "text",
    description:
      "A CSV, TSV, JSON, Parquet, Arrow or Excel file. It is imported once, and again when it changes.",
  },
  file: {
    type: "text",
    aliases: ["path"],
    description: "In place of `source`: a .pulse file, a handle or a glob.",
  },
  request: {
    ...REQUEST,
    required: undefined,
    namesFields: undefined,
    description: "A request as pulse_process takes it, or a part of one that `query` completes.",
  },
  cohort: {
    type: "document",
    description: "In place of `source`: the table as a request names it.",
  },
  predict: { type: "switch", description: "Show the request, and run nothing." },
  on_invalid: {
    type: "text",
    choices: ["abort", "suggest"],
    description: "With suggest, a failure also has `suggestions` and the table's fields.",
  },
  source_sheet: { type: "text", description: "Excel: a sheet's name, or its number from 1." },
  source_format: { type: "text", description: "Default: by extension." },
  source_handle: { type: "text", description: "The import's name. Default: the file's." },
  source_ttl: {
    type: "text",
    description: "How long the import outlives its last use: 24h, 7d or pin.",
  },
  source_overwrite: {
    type: "switch",
    description: "Take the handle even if it holds another source.",
  },
} as const;

export const ASK: Tool = defineTool({
  title: "Ask about a table",
  details: "Start here. The rows are in data.process.data, and the request that ran is in " +
    "data.predict.request. A question with words that it cannot place is refused, never guessed.",
  effect: "caches",
  example: { request: EXAMPLE },
  args: ARGUMENTS,
  async run(invocation) {
    const { args, pulse, call, workspace } = invocation;
    refuseOutputs(args);
    const merged = unwrapped(args), asked = workspace.readOnly ? withoutImport(merged) : merged;
    // The request runs apart from its resolution, so that its rows can be capped.
    const resolving = { ...asked, predict: asked.predict || true };
    const { warnings, errors, format_version: _, ...data } = await pulse.ask(resolving, call);
    const { request, schema_info: schema } = data.predict, path = request?.cohort?.filename;
    const opened = path && schema ? { path, fields: schema.fields } : undefined;
    if (errors.length > 0 || asked.predict) return { data, errors, warnings, opened };
    const answer = await firstRows(request, invocation), all = new Warnings();
    [...warnings, ...answer.warnings].forEach(all.add);
    return {
      data: { process: answer.response, ...data },
      warnings: all.list(),
      pages: answer.pages,
      opened,
    };
  },
});

/** All arguments may also come inside `request`, as the library's `ask` takes them. */
function unwrapped({ request, ...outer }: Record<string, unknown>): AskRequest {
  if (request === undefined || Array.isArray(request)) return { ...outer, request } as AskRequest;
  const isArgument = ([key]: [string, unknown]): boolean =>
    key !== "cohort" && Object.hasOwn(ARGUMENTS, key);
  const entries = Object.entries(request as object).filter(([, value]) => value !== null);
  const inner = Object.fromEntries(entries.filter(isArgument));
  const stages = Object.fromEntries(entries.filter((entry) => !isArgument(entry)));
  const twice = Object.keys(inner).find((key) =>
    outer[key] !== undefined && outer[key] !== inner[key]
  );
  if (twice !== undefined) {
    const message = "is given twice, beside `request` and inside it";
    throw new PulseError(diagnosticAt([twice], "SERVICE_VALIDATION", message, {}, "Give it once."));
  }
  // Beside an inner `request`, any other key is left for `ask` to accept or refuse.
  const rest = inner.request === undefined ? { request: stages } : stages;
  return { ...outer, ...inner, ...rest };
}

/** In read-only mode, a source is read where it lies. */
function withoutImport(asked: AskRequest): AskRequest {
  const { source, source_sheet, source_format, ...rest } = asked;
  if (source_sheet || source_format) {
    const message =
      "`source_sheet` and `source_format` need an import, and this server is read-only";
    throw pulseError(
      "PROCESSING_CONFIG",
      message,
      {},
      "Leave them out, or query a file that is imported.",
    );
  }
  const { source_handle: _, source_ttl: __, source_overwrite: ___, ...kept } = rest;
  return { ...kept, file: kept.file || source };
}
