import type { BatchStream } from "../../column/batch.ts";
import type { Field } from "../../column/field.ts";
import type { MemoryTable } from "../../column/table.ts";
import { Collector } from "../../compute/collect.ts";
import type { FacetRequest } from "../../request/facet.ts";
import type { Request } from "../../request/request.ts";
import type { CallContext } from "../../threads/call-context.ts";
import { start } from "../process.ts";
import type { Source } from "../source.ts";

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
  const { fields, batches } = await streamAnswer(subject, more), rows = new Collector(fields);
  for await (const batch of batches) rows.update(batch);
  return rows.finish();
}
