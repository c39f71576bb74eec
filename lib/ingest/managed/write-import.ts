import type { FileSystem, WritableFile } from "../../storage/file-system.ts";
import type { CallContext } from "../../threads/call-context.ts";
import { formatOfPath } from "../formats.ts";
import { isCohortFile } from "../input-kind.ts";
import type { FormatName } from "../jobs.ts";
import { reportSkipped } from "../row-errors.ts";
import { checkSchema } from "../schema.ts";
import { formatOfContents } from "../source/signature.ts";
import { writeRecords } from "../spill/write-records.ts";
import { stageInput } from "../stage-input.ts";
import type { Recipe } from "./sidecar.ts";

/** Imports into a file that the caller commits, and returns the number of rows. */
export async function writeImport(
  job: Recipe & { readonly input: string },
  file: WritableFile,
  near: string,
  context: CallContext,
): Promise<number> {
  using open = new DisposableStack();
  const schema = await checkSchema(job.schema);
  const { settled, pieces, skipped } = await stageInput(job, { schema, near }, context, open);
  reportSkipped(skipped, context.warn);
  return await writeRecords(file, settled, pieces, context.runner);
}

/** The format in which a file was read when none was named. */
export function formatOfSource(path: string, fs: FileSystem): FormatName | "pulse" {
  const file = fs.open(path);
  try {
    return isCohortFile(file, path)
      ? "pulse"
      : formatOfPath(path) ?? formatOfContents(file) ?? "pulse";
  } finally {
    file.close();
  }
}
