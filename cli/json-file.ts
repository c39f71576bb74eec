import { attempt, MAX_DOCUMENT_BYTES, parseJsonDocument } from "@pulse/lib/internal";
import { unlessInterrupted } from "./output/streams.ts";

const FIRST_BYTES = 1 << 14;

/** Reads a request or a schema from a path in the working directory, or `-` for standard input. */
export async function readJsonFile(path: string): Promise<unknown> {
  const file = path === "-" ? Deno.stdin : attempt("open", path, () => Deno.openSync(path));
  const refuse = (error: unknown): never =>
    attempt("open", path, () => {
      throw error;
    });
  try {
    let bytes = new Uint8Array(FIRST_BYTES), total = 0;
    while (total <= MAX_DOCUMENT_BYTES) {
      if (total === bytes.length) bytes = new Uint8Array(bytes.buffer.transfer(2 * total));
      const count = await unlessInterrupted(file.read(bytes.subarray(total)).catch(refuse));
      if (count === null) break;
      total += count;
    }
    const source = path === "-" ? "standard input" : JSON.stringify(path);
    return parseJsonDocument(bytes.subarray(0, total), source);
  } finally {
    if (file !== Deno.stdin) file.close();
  }
}
