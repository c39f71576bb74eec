import type { BatchStream } from "../column/batch.ts";
import type { OutputFile, Plan } from "../plan/plan.ts";
import type { WrittenOutput } from "../request/response.ts";
import { writeAtomically } from "../storage/file-access.ts";
import type { CallContext } from "../threads/call-context.ts";
import type { Execution } from "./execute.ts";

/** Writes the rows to the plan's files. They stay in the response only if an output has no file. */
export async function writeOutputs(
  execution: Execution,
  { files, request }: Plan,
  context: CallContext,
): Promise<Execution> {
  const outputs: WrittenOutput[] = [];
  for (const file of files) {
    outputs.push({ ...file, rows: await writeRows(execution.rows!(), file, context) });
  }
  return {
    rows: request.outputs!.length > files.length ? execution.rows : undefined,
    summary: () => ({ ...execution.summary(), outputs }),
  };
}

async function writeRows(
  rows: BatchStream,
  { format, filename }: OutputFile,
  context: CallContext,
): Promise<number> {
  const { exportStream, warnOfMisleadingName, writeCohort } = await import("../ingest/mod.ts");
  if (format !== "pulse") return await exportStream(rows, { format, output: filename }, context);
  warnOfMisleadingName(filename, format, context.warn);
  const written = await writeAtomically(
    context.fs,
    filename,
    (file) => writeCohort(rows, file, context, { keepTypes: true, near: filename }),
  );
  return written.rows;
}
