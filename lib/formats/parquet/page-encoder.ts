import { viewOf } from "../../column/byte-view.ts";
import { crc32 } from "node:zlib";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { snappyCompressor } from "hysnappy";
import { ByteBuilder, writePresence } from "../columnar/write-values.ts";
import type { PageHeader } from "./written-metadata.ts";

type PageKind = Pick<PageHeader, "type" | "data_page_header" | "dictionary_page_header">;

/** Builds one page at a time. All the columns of a file share one. */
export class PageEncoder {
  readonly body = new ByteBuilder();
  readonly #compress = snappyCompressor();

  /** The definition levels of a flat column, after their length. */
  addLevels(values: Float64Array, nulls: number): void {
    const { body } = this;
    body.appendInt32(0);
    if (nulls === 0) {
      this.#addVarint(values.length << 1);
      body.extend(1)[0] = 1;
    } else {
      this.#addVarint((values.length + 7) >> 3 << 1 | 1);
      writePresence(body, values);
    }
    viewOf(body.contents()).setInt32(0, body.length - 4, true);
  }

  /** Dictionary indices of up to 24 bits, as one bit-packed run. */
  addIndices(indices: Int32Array, width: number): void {
    this.body.extend(1)[0] = width;
    const groups = (indices.length + 7) >> 3;
    if (groups === 0) return;
    this.#addVarint(groups << 1 | 1);
    const out = this.body.extend(groups * width);
    let pending = 0, bits = 0, at = 0;
    for (let i = 0; i < indices.length; i++) {
      pending |= indices[i] << bits;
      for (bits += width; bits >= 8; bits -= 8, pending >>>= 8) out[at++] = pending;
    }
    for (; at < out.length; pending = 0) out[at++] = pending;
  }

  /** Compresses the body into `out` and clears it. Returns the page's size before compression. */
  finish(kind: PageKind, out: ByteBuilder): number {
    const size = this.body.length, compressed = this.#compress(this.body.contents());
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

  #addVarint(value: number): void {
    for (; value > 127; value >>>= 7) this.body.extend(1)[0] = value | 128;
    this.body.extend(1)[0] = value;
  }
}
