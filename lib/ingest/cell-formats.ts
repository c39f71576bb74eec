/** The rows of the table of formats for JSON, workbooks and response arrays. */

import { pulseError } from "../errors/pulse-error.ts";
import type { Format } from "./formats.ts";

/** The options of every format whose cells have their types inferred. */
export const CELL_OPTIONS = ["decimal", "dateFormat", "nulls", "onError"] as const;

const loadStages = () => import("./stage-documents.ts");

function json(
  title: string,
  extensions: string[],
  writer: "writeNdjson" | "writeJsonArray",
): Format {
  return {
    title,
    extensions,
    readOptions: ["encoding", ...CELL_OPTIONS],
    writeOptions: [],
    read: async (source) => (await loadStages()).stageJson(source),
    write: async (stream, sink) => (await import("../formats/json/write.ts"))[writer](stream, sink),
  };
}

export const NDJSON: Format = json(
  "JSON with an object on each line",
  [".ndjson", ".jsonl"],
  "writeNdjson",
);

export const JSON_ARRAY: Format = json("a JSON list of objects", [".json"], "writeJsonArray");

/** exceljs reads the environment as it loads. */
function explainPermissions(error: unknown): never {
  if (!(error instanceof Deno.errors.NotCapable)) throw error;
  const message = `writing a workbook needs a permission: ${error.message}`;
  throw pulseError("PROCESSING_CONFIG", message, {}, "Run Deno with --allow-env and --allow-sys.");
}

export const EXCEL: Format = {
  title: "a sheet of an Excel workbook",
  // The last three are listed so that they meet a message that says how to save them.
  extensions: [".xlsx", ".xlsm", ".xls", ".xlsb", ".ods"],
  binary: true,
  readOptions: ["sheet", "range", "skipRows", "noHeader", ...CELL_OPTIONS],
  writeOptions: [],
  read: async (source) => (await loadStages()).stageExcel(source),
  async write(stream, sink, options, warn) {
    const { checkExtension, writeExcel } = await import("../formats/excel/write.ts").catch(
      explainPermissions,
    );
    if ("output" in options && typeof options.output === "string") checkExtension(options.output);
    return writeExcel(stream, sink, warn);
  },
};

export const RESPONSES: Format = {
  title: "a pulse in the Response Array Convention",
  extensions: [".responses.json"],
  readOptions: ["section", "encoding", ...CELL_OPTIONS],
  writeOptions: ["prompt"],
  read: async (source) => (await loadStages()).stageResponses(source),
  async write(stream, sink, options, warn) {
    const { writeResponses } = await import("../formats/responses/write.ts");
    return writeResponses(stream, sink, options, warn);
  },
};
