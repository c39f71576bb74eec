/** The codecs of both formats. None allocates for a size that its input cannot back up. */

import { viewOf } from "../../column/byte-view.ts";
import { brotliDecompressSync, gunzipSync, zstdDecompressSync } from "node:zlib";
import { snappyUncompressor } from "hysnappy";
import lz4 from "lz4js";
import { messageOf } from "../../errors/pulse-error.ts";
import { grouped } from "../../errors/wording.ts";
import type { Source } from "./source.ts";

type Decode = (input: Uint8Array, length: number) => Uint8Array;

/** Of one Parquet page or one compressed Arrow buffer. */
const MOST_BYTES = 2 ** 30;
const MOST_SNAPPY_RATIO = 32;
const MOST_LZ4_RATIO = 256;
const LZ4_FRAME_MAGIC = 0x184d2204;

const CODECS = {
  SNAPPY: snappy,
  GZIP: () => native(gunzipSync),
  BROTLI: () => native(brotliDecompressSync),
  ZSTD: () => native(zstdDecompressSync),
  LZ4: () => lz4Of(hadoopBlocks),
  LZ4_RAW: () => lz4Of(rawBlock),
  LZ4_FRAME: () => lz4Of(frameBlocks),
} satisfies Record<string, () => Decode>;

export type Codec = keyof typeof CODECS;

/** Gives exactly `length` bytes, or throws. */
export type Decompress = (codec: Codec, input: Uint8Array, length: number) => Uint8Array;

export function decompressor(source: Source): Decompress {
  const started = new Map<Codec, Decode>();
  return (codec, input, length) => {
    if (length === 0) return input.subarray(0, 0);
    if (length > MOST_BYTES) {
      throw source.error(
        "SERVICE_RESOURCE",
        `has a compressed block of ${grouped(length)} bytes; the most is ${grouped(MOST_BYTES)}`,
        "If the file is sound, save it again in smaller row groups or batches.",
      );
    }
    source.spend(length);
    if (!started.has(codec)) started.set(codec, CODECS[codec]());
    let output: Uint8Array | undefined;
    try {
      output = started.get(codec)!(input, length);
    } catch (thrown) {
      if (/allocation failed/.test(messageOf(thrown))) throw thrown;
    }
    if (output?.length !== length) throw new Error(`a block of ${codec} data is damaged`);
    return output;
  };
}

function native(
  decode: (
    input: Uint8Array,
    options: { maxOutputLength: number; chunkSize: number },
  ) => Uint8Array,
): Decode {
  return (input, length) => {
    // A chunk that holds the whole result saves joining pieces.
    const chunkSize = Math.min(length, input.length * MOST_SNAPPY_RATIO) + 64;
    const output = decode(input, { maxOutputLength: length, chunkSize });
    return new Uint8Array(output.buffer, output.byteOffset, output.length);
  };
}

function snappy(): Decode {
  const uncompress = snappyUncompressor();
  return (input, length) => {
    let declared = 0;
    for (let i = 0; i === 0 || input[i - 1] > 127; i++) declared += (input[i] & 127) * 128 ** i;
    if (declared !== length || length > input.length * MOST_SNAPPY_RATIO) throw new RangeError();
    return uncompress(input, length);
  };
}

/** `fill` returns how many bytes the input held. */
function lz4Of(fill: (input: Uint8Array, output: Uint8Array) => number): Decode {
  return (input, length) => {
    if (length > input.length * MOST_LZ4_RATIO) throw new RangeError();
    const output = new Uint8Array(length);
    if (fill(input, output) !== length) throw new RangeError();
    return output;
  };
}

function rawBlock(input: Uint8Array, output: Uint8Array): number {
  return lz4.decompressBlock(input, output, 0, input.length, 0);
}

/** Hadoop puts two sizes before each block. Early writers used the same name for a raw block. */
function hadoopBlocks(input: Uint8Array, output: Uint8Array): number {
  const view = viewOf(input);
  let at = 0, written = 0;
  while (at + 8 <= input.length) {
    const end = written + view.getUint32(at), size = view.getUint32(at + 4);
    if (end > output.length || at + 8 + size > input.length) break;
    if (lz4.decompressBlock(input, output, at + 8, size, written) !== end) break;
    at += 8 + size;
    written = end;
  }
  return at === input.length ? written : rawBlock(input, output);
}

/** lz4js's own frame reader trusts block sizes and looks for checksums in the wrong place. */
function frameBlocks(input: Uint8Array, output: Uint8Array): number {
  const view = viewOf(input), flags = input[4];
  if (view.getUint32(0, true) !== LZ4_FRAME_MAGIC) throw new RangeError();
  const checksumBytes = flags & 0x10 ? 4 : 0, contentSizeBytes = flags & 0x08 ? 8 : 0;
  let at = 7 + contentSizeBytes, written = 0;
  for (let word; (word = view.getInt32(at, true)) !== 0;) {
    const size = word & 0x7fffffff, block = input.subarray(at + 4, at + 4 + size);
    if (word < 0) output.set(block, written);
    written = word < 0
      ? written + size
      : lz4.decompressBlock(block, output, 0, block.length, written);
    at += 4 + size + checksumBytes;
  }
  return written;
}
