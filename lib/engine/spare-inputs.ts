import { isCohortAt, isGlob } from "../ingest/input-kind.ts";
import { refuseOverwritingInput } from "../ingest/options.ts";
import type { OutputFile } from "../plan/plan.ts";
import type { Request } from "../request/request.ts";
import type { CallContext } from "../threads/call-context.ts";
import { rightSidesOf } from "./nesting.ts";
import { pathOf } from "./source.ts";

/**
 * Refuses an output that would replace a file that the request reads. A `.pulse` file may replace
 * itself, but a workbook or a CSV file is an original, with more in it than its table.
 */
export async function spareInputs(
  request: Request,
  files: readonly OutputFile[],
  context: CallContext,
): Promise<void> {
  const { fs } = context;
  for (const { format, filename } of files) {
    if (!fs.exists(filename) || (format === "pulse" && isCohortAt(filename, fs))) continue;
    // A table in memory has a name and no file.
    const inputs = inputsOf(request).filter((name) => fs.exists(name) || isGlob(name, fs));
    for (const input of inputs) await refuseOverwritingInput(input, filename, context);
  }
}

function inputsOf(request: Request): string[] {
  return [request.cohort, ...rightSidesOf(request)].flatMap((cohort) =>
    cohort.request ? inputsOf(cohort.request) : [pathOf(cohort)]
  );
}
