import { attempt, MAX_DOCUMENT_BYTES, parseJsonDocument } from "@pulse/lib/internal";

/** Reads a request or a schema from a path in the working directory, or `-` for standard input. */
export async function readJsonFile(path: string): Promise<unknown> {
  const file = path === "-" ? Deno.stdin : attempt("open", path, () => Deno.openSync(path));
  try {
    const pieces: Uint8Array<ArrayBuffer>[] = [];
    for (let total = 0; total <= MAX_DOCUMENT_BYTES;) {
      const piece = new Uint8Array(1 << 16);
      const count = await file.read(piece).catch((error) =>
        attempt("open", path, () => {
          throw error;
        })
      );
      if (count === null) break;
      pieces.push(piece.slice(0, count));
      total += count;
    }
    const source = path === "-" ? "standard input" : JSON.stringify(path);
    return parseJsonDocument(await new Blob(pieces).bytes(), source);
  } finally {
    if (file !== Deno.stdin) file.close();
  }
}
