import { Cohort } from "../codec/cohort.ts";
import type { Table } from "../column/table.ts";
import { type Diagnostic, Warnings } from "../errors/diagnostic.ts";
import { Defaults } from "../plan/defaults.ts";
import { planRequest } from "../plan/plan-request.ts";
import type { Plan } from "../plan/plan.ts";
import type { Request } from "../request/request.ts";
import type { SharedFile } from "../storage/file-system.ts";
import { openShared } from "../storage/shared-file.ts";
import type { Pace, Task } from "../threads/job.ts";
import { foldOfPass, foldShare, type Pass, rowsOfShare } from "./pass.ts";

export interface ScanBrief {
  readonly file: SharedFile;
  readonly request: Request;
  readonly pass: Pass;
}

export interface ScannedShare {
  readonly state: unknown;
  readonly rows: number;
  readonly warnings: readonly Diagnostic[];
}

/** Folds one share by itself, for merging with the others. */
export async function scanApart(
  work: { table: Table; plan: Plan; pass: Pass; share: number },
  pace: Pace,
): Promise<ScannedShare> {
  const warnings = new Warnings();
  const [start, end] = rowsOfShare(work.table, work.pass.shares, work.share);
  const fold = foldOfPass(work.plan, work.pass, end - start, warnings.add);
  const rows = await foldShare({ ...work, fold }, warnings.add, pace);
  return { state: fold.state(), rows, warnings: warnings.list() };
}

/** A worker's part in a pass. The calling thread has already given the warnings of planning. */
export const scanTask: Task<ScanBrief> = async ({ file, request, pass }, share, pace) => {
  const table = new Cohort(openShared(file));
  try {
    const plan = await planRequest(request, table.fields, new Defaults(true), () => {});
    return await scanApart({ table, plan, pass, share }, pace);
  } finally {
    table.close();
  }
};
