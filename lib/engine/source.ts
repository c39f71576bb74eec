import type { Cohort } from "../codec/cohort.ts";
import { openCohort } from "../ingest/open-cohort.ts";
import type { CohortSpec } from "../request/request.ts";
import type { CallContext } from "../threads/call-context.ts";

/** The table that a request reads, and the name by which it asked for it. */
export interface Source {
  readonly table: Cohort;
  readonly name: string;
}

const ABSOLUTE = /^([\\/]|[a-z]:[\\/])/i;

/** Whoever opens a source closes its table. */
export async function openSource(cohort: CohortSpec, context: CallContext): Promise<Source> {
  const { filename, data_dir: folder } = cohort;
  const name = folder && !ABSOLUTE.test(filename)
    ? `${folder.replace(/[\\/]+$/, "")}/${filename}`
    : filename;
  return { table: await openCohort(name, context), name };
}

export async function withSource<T>(
  cohort: CohortSpec,
  context: CallContext,
  work: (source: Source) => T | Promise<T>,
): Promise<T> {
  const source = await openSource(cohort, context);
  try {
    return await work(source);
  } finally {
    source.table.close();
  }
}
