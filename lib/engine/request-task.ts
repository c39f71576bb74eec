import { Cohort } from "../codec/cohort.ts";
import { type Diagnostic, Warnings } from "../errors/diagnostic.ts";
import type { Request } from "../request/request.ts";
import type { Response } from "../request/response.ts";
import type { SharedFile } from "../storage/file-system.ts";
import { MemoryFileSystem } from "../storage/memory-file-system.ts";
import { openShared } from "../storage/shared-file.ts";
import type { Task } from "../threads/job.ts";
import { Runner } from "../threads/runner.ts";
import { respond } from "./process.ts";
import { Source } from "./source.ts";

/** A request that writes no file, with its cohort opened by the calling thread. */
export interface RequestBrief {
  readonly request: Request;
  readonly file: SharedFile;
  readonly name: string;
  readonly batchRows: number;
  readonly useDefaults: boolean;
}

export interface Answer {
  readonly response: Response;
  readonly warnings: readonly Diagnostic[];
}

/** A whole request on one worker. */
export const requestTask: Task<RequestBrief> = async (brief, _share, pace): Promise<Answer> => {
  const { request, file, name, batchRows, useDefaults } = brief, warnings = new Warnings();
  // Progress is reported at every pause, and this checkpoint throws once the caller has cancelled.
  const runner = new Runner(undefined, 1, { onProgress: () => pace.checkpoint() });
  const context = {
    fs: new MemoryFileSystem(),
    runner,
    warn: warnings.add,
    batchRows,
    useDefaults,
  };
  using source = new Source(new Cohort(openShared(file)), name);
  return { response: await respond(request, source, context), warnings: warnings.list() };
};
