import { Cohort } from "../codec/cohort.ts";
import { type Diagnostic, Warnings } from "../errors/diagnostic.ts";
import { Defaults } from "../plan/defaults.ts";
import { planRequest } from "../plan/plan-request.ts";
import type { Request } from "../request/request.ts";
import type { SharedFile } from "../storage/file-system.ts";
import { openShared } from "../storage/shared-file.ts";
import type { Pace, Task } from "../threads/job.ts";
import { type Counts, foldOfPass, foldShare, type Pass, rowsOfShare, type Work } from "./pass.ts";
import type { SharedTable } from "./reshape/shared-table.ts";
import type { OpenTable } from "./source.ts";

export interface ScanBrief {
  readonly file: SharedFile;
  readonly rights: readonly SharedTable[];
  readonly request: Request;
  readonly pass: Pass;
}

export interface ScannedShare extends Counts {
  readonly state: unknown;
  readonly warnings: readonly Diagnostic[];
}

/** Folds one share by itself, for merging with the others. */
export async function scanApart(
  work: Work & { share: number },
  pace: Pace,
): Promise<ScannedShare> {
  const warnings = new Warnings();
  const [start, end] = rowsOfShare(work.table, work.pass.shares, work.share);
  const fold = foldOfPass(work, end - start, warnings.add);
  const counts = await foldShare({ ...work, fold }, warnings.add, pace);
  return { ...counts, state: fold.state(), warnings: warnings.list() };
}

/** A worker's part in a pass. The calling thread has already given the warnings of planning. */
export const scanTask: Task<ScanBrief> = async (brief, share, pace) => {
  const { request, pass } = brief;
  using files = new DisposableStack();
  const keep = <T extends OpenTable>(table: T): T => files.adopt(table, () => table.close?.());
  const table = keep(new Cohort(openShared(brief.file)));
  const reshaping = request.joins?.length || request.melt
    ? await import("./reshape/reshaper.ts")
    : undefined;
  const rights = brief.rights.map((right) => keep(reshaping!.openSharedTable(right)));
  const schemas = rights.map(({ fields }) => fields);
  const plan = await planRequest(request, table.fields, new Defaults(true), () => {}, schemas);
  const reshaper = reshaping && new reshaping.Reshaper(plan, rights);
  return await scanApart({ table, plan, reshaper, pass, share }, pace);
};
