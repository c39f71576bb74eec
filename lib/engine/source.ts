import type { Cohort } from "../codec/cohort.ts";
import type { Table } from "../column/table.ts";
import { openCohort } from "../ingest/open-cohort.ts";
import type { Path } from "../request/json-path.ts";
import type { CohortSpec } from "../request/request.ts";
import type { ReadableFile } from "../storage/file-system.ts";
import type { CallContext } from "../threads/call-context.ts";

/** A file, or rows in memory. */
export interface OpenTable extends Table {
  readonly file?: ReadableFile;
  close?(): void;
}

/**
 * The table that a request reads, and the name of the file that it came from. Whoever makes one
 * disposes of it, which closes that file and those joined to it. Until then, labels can be read.
 */
export class Source<Opened extends OpenTable = OpenTable> implements Disposable {
  readonly files = new DisposableStack();

  constructor(readonly table: Opened, readonly name: string) {
    this.files.defer(() => table.close?.());
  }

  [Symbol.dispose](): void {
    this.files.dispose();
  }
}

/** A cohort that is known to name a file gives a `Cohort`. */
type SourceOf<Spec> = Source<Spec extends { readonly filename: string } ? Cohort : OpenTable>;

const ABSOLUTE = /^([\\/]|[a-z]:[\\/])/i;

/** The file or glob that a cohort names. */
export function pathOf({ filename = "", data_dir: folder }: CohortSpec): string {
  return folder && !ABSOLUTE.test(filename)
    ? `${folder.replace(/[\\/]+$/, "")}/${filename}`
    : filename;
}

/** Opens a file, or runs a nested request. */
export async function openSource<Spec extends CohortSpec>(
  cohort: Spec,
  context: CallContext,
  path: Path = ["cohort"],
): Promise<SourceOf<Spec>> {
  const { request } = cohort;
  if (request) {
    const { runNested } = await import("./table-request.ts");
    return await runNested(request, [...path, "request"], context) as SourceOf<Spec>;
  }
  const name = pathOf(cohort);
  return new Source(await openCohort(name, context), name);
}

export async function withSource<Spec extends CohortSpec, T>(
  cohort: Spec,
  context: CallContext,
  work: (source: SourceOf<Spec>) => T | Promise<T>,
): Promise<T> {
  using source = await openSource(cohort, context);
  return await work(source);
}
