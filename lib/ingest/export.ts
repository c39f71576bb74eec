import type { Batch, BatchStream } from "../column/batch.ts";
import { appendTo, type ByteSink, writeAtomically } from "../storage/file-access.ts";
import type { CountedStream } from "../formats/counted-stream.ts";
import type { CallContext } from "../threads/call-context.ts";
import { chooseFormat, formatNameOf, FORMATS } from "./formats.ts";
import type { ExportJob, ExportReport } from "./jobs.ts";
import { openCohort } from "./open-cohort.ts";
import { refuseOverwritingInput } from "./options.ts";
import { warnOfMisleadingName } from "./output-name.ts";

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
  context: CallContext,
  total = 0,
): Promise<number> {
  const { output } = destination;
  let rows = 0;
  const write = async (sink: ByteSink): Promise<void> => {
    rows = await writeRows(stream, sink, destination, context, total);
  };
  if (typeof output !== "string") await intoStream(output, write);
  else {
    const compressed = /\.gz$/i.test(output);
    await writeAtomically(
      context.fs,
      output,
      (file) => (compressed ? gzipped : plain)(appendTo(file), write),
    );
  }
  return rows;
}

/** The bytes go to `sink`. The name of the output only tells the kind of file. */
export async function writeRows(
  { fields, batches }: BatchStream,
  sink: ByteSink,
  destination: Destination,
  { runner, warn }: CallContext,
  total: number,
): Promise<number> {
  const format = formatNameOf(destination.format, destination.output);
  const pace = runner.pace("export", total);
  let rows = 0;
  async function* paced(): AsyncGenerator<Batch> {
    for await (const batch of batches) {
      await pace.checkpoint();
      yield batch;
      rows += batch.length;
      pace.advance(batch.length);
    }
  }
  const table: CountedStream = { fields, batches: paced(), rowCount: total };
  await FORMATS[format].write(table, sink, destination, warn);
  warnOfMisleadingName(destination.output, format, warn);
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
