/** Checks an `AskRequest`, and finds the table that it is about. */

import * as v from "valibot";
import { pulseError } from "../errors/pulse-error.ts";
import type { ManagedImportJob, ManagedImportReport } from "../ingest/managed/types.ts";
import { optionalText, paramsShape } from "../request/common-specs.ts";
import { cohortShape, type CohortSpec } from "../request/request.ts";
import { checkShape, objectOf } from "../request/shape.ts";
import type { CallContext } from "../threads/call-context.ts";
import type { AskRequest } from "./types.ts";

const askShape = objectOf({
  file: optionalText,
  cohort: v.optional(cohortShape),
  query: optionalText,
  request: v.optional(paramsShape),
  on_invalid: v.optional(v.pipe(
    v.unknown(),
    v.transform((mode) => mode || "abort"),
    v.picklist(["abort", "suggest"]),
  )),
  predict: v.optional(v.boolean()),
  source: optionalText,
  source_format: optionalText,
  source_ttl: optionalText,
  source_handle: optionalText,
  source_sheet: optionalText,
  source_overwrite: v.optional(v.boolean()),
});

/** `request` is checked only once the question has filled it. */
export function checkedInput(given: AskRequest): AskRequest {
  const input = checkShape(askShape, given) as AskRequest;
  if (input.query !== undefined || input.request !== undefined) return input;
  const hint = 'Give a question, such as "average revenue by region", a request, or both.';
  throw pulseError("SERVICE_VALIDATION", "query: is required if there is no request", {
    path: "query",
  }, hint);
}

interface Located {
  readonly cohort: CohortSpec;
  readonly imported?: ManagedImportReport;
}

export async function locate(input: AskRequest, context: CallContext): Promise<Located> {
  const cohort = input.request?.cohort ?? input.cohort;
  if (cohort !== undefined) return { cohort };
  if (input.file !== undefined) return { cohort: { filename: input.file } };
  if (input.source === undefined) {
    const hint = "Name the table with `file` (--file), `source` or the request's `cohort`.";
    throw pulseError("SERVICE_VALIDATION", "file: is required", { path: "file" }, hint);
  }
  const { importFile } = await import("../ingest/managed/mod.ts");
  const imported = await importFile({
    source: input.source,
    format: input.source_format as ManagedImportJob["format"],
    ttl: input.source_ttl,
    handle: input.source_handle,
    sheet: input.source_sheet,
    overwrite: input.source_overwrite,
  }, context);
  return { cohort: { filename: imported.path }, imported };
}
