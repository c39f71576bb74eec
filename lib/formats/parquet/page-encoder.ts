import { viewOf } from "../../column/byte-view.ts";
import { crc32 } from "node:zlib";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { snappyCompressor } from "hysnappy";
import { ByteBuilder, writePresence } from "../columnar/write-values.ts";
import { packBits } from "./bit-packing.ts";
import type { PageHeader } from "./written-metadata.ts";

type PageKind = Pick<PageHeader, "type" | "data_page_header" | "dictionary_page_header">;

/** Snappy's tag of a literal whose length follows in four bytes. */
const LONG_LITERAL = 63 << 2;

/** Builds one page at a time. All the columns of a file share one. */
export class PageEncoder {
  readonly body = new ByteBuilder();
  readonly #stored = new ByteBuilder();
  readonly #compress = snappyCompressor();

  /** The definition levels of a flat column, after their length. */
  addLevels(values: Float64Array, nulls: number): void {
    const { body } = this;
    body.appendInt32(0);
    if (nulls === 0) {
      addVarint(body, values.length << 1);
      body.extend(1)[0] = 1;
    } else {
      addVarint(body, (values.length + 7) >> 3 << 1 | 1);
      writePresence(body, values);
    }
    viewOf(body.contents()).setInt32(0, body.length - 4, true);
  }

  /** Dictionary indices of up to 24 bits, as one bit-packed run. */
  addIndices(indices: Int32Array, width: number): void {
    this.body.extend(1)[0] = width;
    const groups = (indices.length + 7) >> 3;
    if (groups === 0) return;
    addVarint(this.body, groups << 1 | 1);
    packBits(indices, width, this.body.extend(groups * width));
  }

  /** Compresses the body into `out` and clears it. Returns the page's size before compression. */
  finish(kind: PageKind, out: ByteBuilder, compress = true): number {
    const size = this.body.length;
    const compressed = compress || size === 0
      ? this.#compress(this.body.contents())
      : this.#asLiteral();
    this.body.clear();
    const header = new ByteWriter(64);
    writePageHeader(header, {
      ...kind,
      uncompressed_page_size: size,
      compressed_page_size: compressed.length,
      crc: crc32(compressed) | 0,
    });
    out.append(header.getBytes());
    out.append(compressed);
    return header.offset + size;
  }

  /** The body as a Snappy stream that repeats nothing. */
  #asLiteral(): Uint8Array {
    const { body } = this, stored = this.#stored;
    stored.clear();
    addVarint(stored, body.length);
    stored.extend(1)[0] = LONG_LITERAL;
    stored.appendInt32(body.length - 1);
    stored.append(body.contents());
    return stored.contents();
  }
}

function addVarint(out: ByteBuilder, value: number): void {
  for (; value > 127; value >>>= 7) out.extend(1)[0] = value | 128;
  out.extend(1)[0] = value;
}
