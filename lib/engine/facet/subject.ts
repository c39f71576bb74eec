import type { BatchStream } from "../../column/batch.ts";
import type { Field } from "../../column/field.ts";
import type { MemoryTable } from "../../column/table.ts";
import type { FacetRequest } from "../../request/facet.ts";
import type { Request } from "../../request/request.ts";
import type { CallContext } from "../../threads/call-context.ts";
import { start } from "../process.ts";
import type { Source } from "../source.ts";
import { collect } from "../table-request.ts";

/** One field of a facet, over the rows that `base` keeps. */
export interface Subject {
  readonly field: Field;
  readonly base: Request;
  readonly request: FacetRequest;
  readonly source: Source;
  readonly context: CallContext;
}

export async function streamAnswer(subject: Subject, more: Partial<Request>): Promise<BatchStream> {
  const { rows } = await start({ ...subject.base, ...more }, subject.source, subject.context);
  return rows!();
}

export async function tableAnswer(subject: Subject, more: Partial<Request>): Promise<MemoryTable> {
  return await collect(await streamAnswer(subject, more));
}
