import { messageOf, pulseError } from "@pulse/lib/internal";

const CHUNK_CHARACTERS = 1 << 16;
const encoder = new TextEncoder();

type Stream = Pick<typeof Deno.stdout, "write">;

let stdoutClosed = false;
let beforeTerminalOutput = (): void => {};
let interruption: AbortSignal | undefined;

/** `listener` is called before anything is printed where a person may see it. */
export function onTerminalOutput(listener: () => void): void {
  beforeTerminalOutput = listener;
}

/** Makes `signal` end any wait for a standard stream, so that the work behind it can clean up. */
export function interruptStreamsOn(signal: AbortSignal): void {
  interruption = signal;
}

export function unlessInterrupted<T>(waiting: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(pulseError("PROCESSING_CANCELLED", "the call was cancelled"));
    interruption?.addEventListener("abort", abort);
    waiting.then(resolve, reject).finally(() => interruption?.removeEventListener("abort", abort));
  });
}

/** Whether the reader of standard output has gone, as `head` does. That is not an error. */
export function readerHasGone(): boolean {
  return stdoutClosed;
}

async function writeAll(stream: Stream, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length;) done += await stream.write(bytes.subarray(done));
}

export async function writeStdout(bytes: Uint8Array): Promise<void> {
  if (bytes.length > 0 && Deno.stdout.isTerminal()) beforeTerminalOutput();
  await unlessInterrupted(
    writeAll(Deno.stdout, bytes).catch((error) => {
      stdoutClosed = error instanceof Deno.errors.BrokenPipe;
      throw pulseError("CLI_OUTPUT", `cannot write to standard output: ${messageOf(error)}`);
    }),
  );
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

/** Prints lines as they are. Users' text in them must have been escaped. */
export function printLines(lines: Iterable<string>): Promise<void> {
  return print(Iterator.from(lines).map((line) => `${line}\n`));
}

/** It does not wait for the event loop, which work may hold. A failure has nowhere to go. */
export function printToStderr(text: string): void {
  const bytes = encoder.encode(text);
  try {
    for (let done = 0; done < bytes.length;) done += Deno.stderr.writeSync(bytes.subarray(done));
  } catch {
    return;
  }
}
