import { Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { messageOf, PulseError, pulseError } from "../../errors/pulse-error.ts";
import type { ReadableFile } from "../../storage/file-system.ts";
import { chunksOf } from "./source.ts";

/** Tables seldom shrink to a fiftieth, and deflate cannot go far beyond a thousandth. */
const MOST_EXPANSION = 500;
const ALWAYS_ALLOWED_BYTES = 256 << 20;

/** The contents of a gzip file. `name` is what messages call it. */
export async function* gunzip(file: ReadableFile, name: string): AsyncGenerator<Uint8Array> {
  const inflater = createGunzip({ chunkSize: 1 << 18 }), compressed = Readable.from(chunksOf(file));
  compressed.on("error", (error) => inflater.destroy(error)).pipe(inflater);
  let total = 0;
  try {
    for await (const chunk of inflater) {
      // Against the bytes taken so far, so that a large bomb is refused as soon as a small one.
      const most = Math.max(ALWAYS_ALLOWED_BYTES, inflater.bytesWritten * MOST_EXPANSION);
      if ((total += chunk.length) > most) throw expandsTooFar(name);
      yield chunk;
    }
  } catch (error) {
    if (error instanceof PulseError) throw error;
    const message = `${name} is cut off or damaged: gzip reports ${messageOf(error)}`;
    throw pulseError("DATA_PARSE", message, {}, "Fetch or compress the file again.");
  } finally {
    compressed.destroy();
  }
}

function expandsTooFar(name: string): PulseError {
  return pulseError(
    "SERVICE_RESOURCE",
    `${name} expands to more than ${MOST_EXPANSION} times its size`,
    { most_expansion: MOST_EXPANSION },
    "If you trust the file, unpack it with gunzip and import the result.",
  );
}
