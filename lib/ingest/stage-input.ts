import type { CallContext } from "../threads/call-context.ts";
import { checkFormatName } from "./formats.ts";
import type { Staged } from "./infer/passes.ts";
import { isGlob } from "./input-kind.ts";
import type { SourceJob } from "./jobs.ts";
import { checkReadOptions } from "./options.ts";
import type { SourceSettings } from "./source/source.ts";
import { stageFile } from "./stage-file.ts";

/**
 * Reads a file, a stream or a glob into temporary files, which are closed with `open`, and decides
 * its types.
 */
export async function stageInput(
  job: SourceJob,
  settings: SourceSettings,
  context: CallContext,
  open: DisposableStack,
): Promise<Staged> {
  const { input } = job;
  checkFormatName(job.format);
  checkReadOptions(job);
  if (typeof input !== "string" || !isGlob(input, context.fs)) {
    return await stageFile(job, settings, context, open);
  }
  const { stageGlob } = await import("./glob/stage-glob.ts");
  return await stageGlob({ ...job, input }, settings, context, open);
}
