import type { Request } from "../../request/request.ts";
import type { Argument } from "../arguments.ts";

export const TABLE = {
  type: "text",
  required: true,
  aliases: ["input", "file", "filename", "source"],
  description: "A .pulse, CSV, TSV, JSON, Parquet, Arrow or Excel file, a glob, or a handle.",
} as const satisfies Argument;

export const REQUEST = {
  type: "document",
  required: true,
  namesFields: true,
  description: "A request, as pulse_process takes it.",
} as const satisfies Argument;

export const NEW_FILE = {
  type: "text",
  required: true,
  aliases: ["filename", "output_path", "path"],
  description: "A new file in the data directory. An existing one is never replaced.",
} as const satisfies Argument;

export const OFFSET = {
  type: "count",
  description: "How many to pass over, to go on with a list that was cut.",
} as const satisfies Argument;

export const EXAMPLE: Request = {
  cohort: { filename: "sales.csv" },
  filterers: [{ type: "FILTER_EXPRESSION", expression: "units > 2 and region != 'North'" }],
  groups: [{ type: "GROUP_CATEGORY", field: "region" }],
  aggregations: [{ type: "AGG_SUM", field: "revenue", label: "total" }],
  sort: [{ field: "total", desc: true }],
  limit: 5,
};
