import type { BatchStream } from "../column/batch.ts";

/** Rows whose number may be known before they are read. */
export interface CountedStream extends BatchStream {
  readonly rowCount?: number;
}
