import { messageOf, pulseError } from "../../errors/pulse-error.ts";
import { appendTo, readBytes } from "../../storage/file-access.ts";
import type { ReadableFile, WritableFile } from "../../storage/file-system.ts";
import type { CallContext } from "../../threads/call-context.ts";
import type { ReadOptions, SourceJob } from "../jobs.ts";
import type { Schema } from "../schema.ts";

const CHUNK_BYTES = 1 << 18;
const MILLISECONDS_BETWEEN_CHECKS = 100;

/** What rows from anywhere are taken in with. */
export interface Reception {
  /** What messages call their source, with its quotes. */
  readonly name: string;
  readonly options: ReadOptions;
  readonly schema: Schema;
  /** Reading may stop after this many rows. */
  readonly mostRows: number;
  /** Typed columns keep their types, and are not narrowed to their values. */
  readonly keepTypes?: boolean;
  readonly context: CallContext;
  /** A temporary file that lasts as long as the source. */
  scratch(): WritableFile;
}

/** A foreign file that is being read. */
export interface Source extends Reception {
  /** Uncompressed, and open for reading at any place. */
  readonly file: ReadableFile;
}

export interface SourceSettings {
  readonly schema?: Schema;
  readonly mostRows?: number;
  readonly keepTypes?: boolean;
  /** Temporary files go beside this path, on a disk that has room for the result. */
  readonly near?: string;
  /** The flag that names the format, for the hint if it is unknown. */
  readonly formatFlag?: string;
}

const STREAM_NAME = "the input";

function close(file: ReadableFile): void {
  file.close();
}

/** Its temporary files are closed with `open`. */
export function receptionOf(
  job: SourceJob,
  { schema = new Map(), mostRows = Infinity, keepTypes, near }: SourceSettings,
  context: CallContext,
  open: DisposableStack,
): Reception {
  const name = typeof job.input === "string" ? JSON.stringify(job.input) : STREAM_NAME;
  const scratch = (): WritableFile => open.adopt(context.fs.scratch(near), close);
  return { name, options: job, schema, mostRows, keepTypes, context, scratch };
}

/** Opens the input of a job. Its files are closed with `open`. */
export async function openSource(
  job: SourceJob,
  settings: SourceSettings,
  context: CallContext,
  open: DisposableStack,
): Promise<Source> {
  const { input } = job, source = receptionOf(job, settings, context, open);
  const path = typeof input === "string" ? input : STREAM_NAME;
  let file = typeof input === "string"
    ? open.adopt(context.fs.open(input), close)
    : await spool(received(input, context), source);
  if (file.size >= 2 && readBytes(file, 0, 2).join() === "31,139") {
    const { gunzip } = await import("./gunzip.ts");
    file = await spool(gunzip(file, source.name), source);
  }
  return { ...source, file: file.path === path ? file : renamed(file, path) };
}

/** Messages name the input as it was given, and never a temporary copy. */
export function renamed(file: ReadableFile, path: string): ReadableFile {
  return {
    path,
    size: file.size,
    readAt: (target, position) => file.readAt(target, position),
    share: () => file.share?.(),
    close: () => file.close(),
  };
}

/** Copies bytes that pass once into a file, which can be read again and in parallel. */
export async function spool(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  { context, scratch }: Reception,
): Promise<ReadableFile> {
  const file = scratch(), append = appendTo(file), pace = context.runner.pace("copy", 0);
  for await (const chunk of chunks) {
    append(chunk);
    pace.advance(chunk.length);
    await pace.checkpoint();
  }
  return file;
}

/** The chunks of a stream. A call can be cancelled while the stream is silent. */
async function* received(
  stream: ReadableStream<Uint8Array>,
  { runner }: CallContext,
): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader(), pace = runner.pace("wait", 0);
  let cancellation: unknown;
  const watch = setInterval(async () => {
    try {
      await pace.checkpoint();
    } catch (error) {
      cancellation = error;
      await reader.cancel().catch(() => {});
    }
  }, MILLISECONDS_BETWEEN_CHECKS);
  try {
    for (let next; !(next = await reader.read()).done;) yield next.value;
  } catch (error) {
    throw pulseError("ENCODING_IO", `cannot read the input: ${messageOf(error)}`);
  } finally {
    clearInterval(watch);
    reader.releaseLock();
  }
  if (cancellation) throw cancellation;
}

export function* chunksOf(file: ReadableFile): Generator<Uint8Array> {
  const { size } = file;
  for (let at = 0; at < size; at += CHUNK_BYTES) {
    yield readBytes(file, at, Math.min(CHUNK_BYTES, size - at));
  }
}
