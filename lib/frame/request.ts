/** Requests on a frame. Loaded on first use. */

import { processTable, type TableRequest } from "../engine/table-request.ts";
import { Host, type WithWarnings } from "../host.ts";
import type { Response } from "../request/response.ts";
import type { Sheet } from "./sheet.ts";
import type { FileOptions } from "./types.ts";

export function process(
  { table, warnings }: Sheet,
  request: TableRequest,
  options: FileOptions,
): Promise<WithWarnings<Response>> {
  return new Host(options).call(options, (context) => {
    warnings.forEach((warning) => context.warn(warning));
    return processTable(table, request, context);
  });
}
