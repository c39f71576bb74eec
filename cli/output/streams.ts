import { messageOf, pulseError } from "@pulse/lib/internal";

const CHUNK_CHARACTERS = 1 << 16;
const encoder = new TextEncoder();

type Stream = Pick<typeof Deno.stdout, "write">;

let stdoutClosed = false;

/** Whether the reader of standard output has gone, as `head` does. That is not an error. */
export function readerHasGone(): boolean {
  return stdoutClosed;
}

async function writeAll(stream: Stream, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length;) done += await stream.write(bytes.subarray(done));
}

export async function writeStdout(bytes: Uint8Array): Promise<void> {
  try {
    await writeAll(Deno.stdout, bytes);
  } catch (error) {
    stdoutClosed = error instanceof Deno.errors.BrokenPipe;
    throw pulseError("CLI_OUTPUT", `cannot write to standard output: ${messageOf(error)}`);
  }
}

/** Prints pieces of text in large writes. */
export async function print(pieces: Iterable<string>): Promise<void> {
  let pending = "";
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < CHUNK_CHARACTERS) continue;
    await writeStdout(encoder.encode(pending));
    pending = "";
  }
  await writeStdout(encoder.encode(pending));
}

/** A failure here has nowhere left to be reported. */
export async function printToStderr(text: string): Promise<void> {
  await writeAll(Deno.stderr, encoder.encode(text)).catch(() => {});
}
