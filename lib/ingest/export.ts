import type { Batch, BatchStream } from "../column/batch.ts";
import { appendTo, type ByteSink, writeAtomically } from "../storage/file-access.ts";
import type { CallContext } from "../threads/call-context.ts";
import { chooseFormat } from "./formats.ts";
import type { ExportJob, ExportReport } from "./jobs.ts";
import { openCohort } from "./open-cohort.ts";
import { refuseOverwritingInput } from "./options.ts";

/** Where rows go, and in what format. */
export type Destination = Omit<ExportJob, "input">;

export async function exportTable(job: ExportJob, context: CallContext): Promise<ExportReport> {
  chooseFormat(job.format, job.output);
  await refuseOverwritingInput(job.input, job.output, context);
  const cohort = await openCohort(job.input, context);
  try {
    const { fields, rowCount } = cohort, batches = cohort.scan(0, rowCount, context.batchRows);
    return { rows_exported: await exportStream({ fields, batches }, job, context, rowCount) };
  } finally {
    cohort.close();
  }
}

/** Writes rows in a foreign format, and returns their number. `total` is that number, if known. */
export async function exportStream(
  stream: BatchStream,
  destination: Destination,
  { fs, runner, warn }: CallContext,
  total = 0,
): Promise<number> {
  const { output } = destination, format = chooseFormat(destination.format, output);
  const pace = runner.pace("export", total);
  let rows = 0;
  async function* paced(): AsyncGenerator<Batch> {
    for await (const batch of stream.batches) {
      await pace.checkpoint();
      yield batch;
      rows += batch.length;
      pace.advance(batch.length);
    }
  }
  const table = { fields: stream.fields, batches: paced(), rowCount: total };
  const write = (sink: ByteSink): Promise<void> => format.write(table, sink, destination, warn);
  if (typeof output !== "string") await intoStream(output, write);
  else {
    const compressed = /\.gz$/i.test(output);
    await writeAtomically(
      fs,
      output,
      (file) => (compressed ? gzipped : plain)(appendTo(file), write),
    );
  }
  return rows;
}

type Write = (sink: ByteSink) => Promise<void>;

function plain(sink: ByteSink, write: Write): Promise<void> {
  return write(sink);
}

async function gzipped(sink: ByteSink, write: Write): Promise<void> {
  const { readable, writable } = new CompressionStream("gzip");
  const draining = readable.pipeTo(new WritableStream({ write: (bytes) => sink(bytes) }));
  const filling = intoStream(writable, write).finally(() => writable.close());
  for (const outcome of await Promise.allSettled([draining, filling])) {
    if (outcome.status === "rejected") throw outcome.reason;
  }
}

async function intoStream(
  stream: WritableStream<Uint8Array<ArrayBuffer>>,
  write: Write,
): Promise<void> {
  const writer = stream.getWriter();
  try {
    // Writers reuse their buffers, and a stream may keep what it is given.
    await write((bytes) => writer.write(bytes.slice()));
  } finally {
    writer.releaseLock();
  }
}
