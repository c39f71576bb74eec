/** Checks of what a job asks for, before any data is read. */

import { type PulseError, pulseError } from "../errors/pulse-error.ts";
import type { FileSystem } from "../storage/file-system.ts";
import { join } from "../storage/paths.ts";
import type { CallContext } from "../threads/call-context.ts";
import { isGlob } from "./input-kind.ts";
import type { ReadOptions } from "./jobs.ts";
import { patternStyle } from "./readings/pattern-reading.ts";

function invalid(option: string, wanted: string, found: unknown): PulseError {
  const message = `${option} must be ${wanted}, not ${JSON.stringify(found)}`;
  return pulseError("PROCESSING_CONFIG", message, { option });
}

export function checkCount(
  option: string,
  count: number | undefined,
  least: number,
): number | undefined {
  if (count === undefined || (Number.isSafeInteger(count) && count >= least)) return count;
  throw invalid(option, `a whole number of ${least} or more`, count);
}

export function checkReadOptions(options: ReadOptions): void {
  const { decimal, onError, nulls, dateFormat, skipRows } = options;
  checkCount("skipRows", skipRows, 0);
  if (![undefined, ".", ","].includes(decimal)) throw invalid("decimal", '"." or ","', decimal);
  if (![undefined, "fail", "skip"].includes(onError)) {
    throw invalid("onError", '"fail" or "skip"', onError);
  }
  if (nulls !== undefined && !(Array.isArray(nulls) && nulls.every((n) => typeof n === "string"))) {
    throw invalid("nulls", "a list of texts", nulls);
  }
  if (dateFormat !== undefined) patternStyle(dateFormat);
}

/** A change of format in place would leave a file whose name belies it, and no original. */
export async function refuseOverwritingInput(
  input: unknown,
  output: unknown,
  context: CallContext,
): Promise<void> {
  const { fs } = context;
  if (typeof input !== "string" || typeof output !== "string" || !fs.exists(output)) return;
  const glob = isGlob(input, fs), identity = identityOf(output, fs);
  const inputs = glob
    ? await (await import("./glob/match-files.ts")).matchFiles(input, context)
    : [input];
  if (!inputs.some((path) => identityOf(path, fs) === identity)) return;
  const message = `the output ${JSON.stringify(output)} is ${glob ? "part of " : ""}the input, ` +
    "which it would replace";
  throw pulseError("DATA_FILE", message, { path: output }, "Choose another output path.");
}

export function refuseSamePath(first: unknown, second: string | undefined): void {
  if (typeof first !== "string" || second === undefined) return;
  if (join(first) !== join(second)) return;
  const message = `two outputs are both ${JSON.stringify(second)}`;
  throw pulseError("DATA_FILE", message, { path: second }, "Give each a path of its own.");
}

/** The same for all names of one file. */
function identityOf(path: string, fs: FileSystem): unknown {
  const file = fs.open(path);
  try {
    const shared = file.share?.();
    return shared === undefined
      ? file.path
      : "identity" in shared
      ? shared.identity
      : shared.buffer;
  } finally {
    file.close();
  }
}
