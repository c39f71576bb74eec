import { attempt, MAX_DOCUMENT_BYTES, parseJsonDocument } from "@pulse/lib/internal";
import { unlessInterrupted } from "./output/streams.ts";

const PIECE_BYTES = 1 << 16;

/** Reads a request or a schema from a path in the working directory, or `-` for standard input. */
export async function readJsonFile(path: string): Promise<unknown> {
  const file = path === "-" ? Deno.stdin : attempt("open", path, () => Deno.openSync(path));
  try {
    const buffer = new Uint8Array(MAX_DOCUMENT_BYTES + 1);
    let total = 0;
    while (total < buffer.length) {
      const piece = buffer.subarray(total, total + PIECE_BYTES);
      const count = await unlessInterrupted(
        file.read(piece).catch((error) =>
          attempt("open", path, () => {
            throw error;
          })
        ),
      );
      if (count === null) break;
      total += count;
    }
    const source = path === "-" ? "standard input" : JSON.stringify(path);
    return parseJsonDocument(buffer.subarray(0, total), source);
  } finally {
    if (file !== Deno.stdin) file.close();
  }
}
