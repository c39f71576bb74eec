import { viewOf } from "../../column/byte-view.ts";
import { crc32 } from "node:zlib";
import type { ColumnMetaData, Encoding, PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { Scratch } from "../../column/buffers.ts";
import type { Decompress } from "../columnar/decompress.ts";
import { countOf, type Source } from "../columnar/source.ts";
import type { SchemaNode } from "./schema.ts";
import { thriftLength } from "./thrift-length.ts";

const USUAL_HEADER_BYTES = 256;

export interface DictionaryPage {
  readonly kind: "dictionary";
  readonly count: number;
  readonly values: Uint8Array;
}

export interface DataPage {
  readonly kind: "data";
  /** Of entries, nulls included. */
  readonly count: number;
  readonly encoding: Encoding;
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
  readonly values: Uint8Array;
}

/** Reads the pages of one column from the file. A page is valid until the next is read. */
export class PageReader {
  readonly #scratch = new Scratch<Uint8Array>(Uint8Array);
  #codec: ColumnMetaData["codec"] = "UNCOMPRESSED";
  #position = 0;

  constructor(
    readonly source: Source,
    readonly decompress: Decompress,
    readonly leaf: SchemaNode,
  ) {}

  start(chunk: ColumnMetaData): void {
    this.#codec = chunk.codec;
    const data = countOf(chunk.data_page_offset, "the position of a page");
    const dictionary = countOf(chunk.dictionary_page_offset ?? 0, "the position of a page");
    this.#position = dictionary > 0 && dictionary < data ? dictionary : data;
  }

  next(): DictionaryPage | DataPage {
    for (;;) {
      const header = this.#header();
      const stored = this.#read(countOf(header.compressed_page_size, "the size of a page"));
      this.#position += stored.length;
      if (header.crc !== undefined && stored.length > 0 && (crc32(stored) | 0) !== header.crc) {
        throw new Error("a page does not match its checksum");
      }
      const size = countOf(header.uncompressed_page_size, "the size of a page");
      if (header.type === "DATA_PAGE") return this.#firstVersion(header, stored, size);
      if (header.type === "DATA_PAGE_V2") return this.#secondVersion(header, stored, size);
      if (header.type === "DICTIONARY_PAGE") {
        const count = countOf(header.dictionary_page_header!.num_values, "a dictionary's size");
        return { kind: "dictionary", count, values: this.#unpack(stored, size) };
      }
      if (header.type !== "INDEX_PAGE") throw new Error("a page is of an unknown type");
    }
  }

  #read(length: number): Uint8Array {
    return this.source.read(this.#position, length, (length) => this.#scratch.take(length));
  }

  /** A header's length shows only once it is read, and statistics can make it long. */
  #header(): PageHeader {
    const left = this.source.file.size - this.#position;
    for (let window = USUAL_HEADER_BYTES;; window *= 8) {
      const bytes = this.#read(Math.min(window, left));
      try {
        this.#position += thriftLength(bytes);
      } catch (thrown) {
        if (thrown instanceof RangeError && window < left) continue;
        throw thrown;
      }
      return parquetHeader({ view: viewOf(bytes), offset: 0 });
    }
  }

  #unpack(stored: Uint8Array, size: number): Uint8Array {
    const codec = this.#codec;
    if (codec === "UNCOMPRESSED") return stored;
    if (codec !== undefined && codec !== "LZO") return this.decompress(codec, stored, size);
    throw this.source.unsupported(
      `${codec ?? "an unknown kind of"} compression`,
      "Save the file again with Snappy or zstd compression.",
    );
  }

  /** Levels are compressed with the values, each after its length. */
  #firstVersion(header: PageHeader, stored: Uint8Array, size: number): DataPage {
    const page = header.data_page_header!;
    let values = this.#unpack(stored, size);
    const levels = (largest: number, encoding: Encoding): Uint8Array => {
      if (largest === 0) return values;
      if (encoding === "BIT_PACKED") throw this.source.unsupported("the old BIT_PACKED encoding");
      if (encoding !== "RLE") throw new Error("the encoding of the levels is unknown");
      const end = 4 + viewOf(values).getUint32(0, true), bytes = values.subarray(4, end);
      values = values.subarray(end);
      return bytes;
    };
    const repetitions = levels(this.leaf.repetition, page.repetition_level_encoding);
    const definitions = levels(this.leaf.definition, page.definition_level_encoding);
    const count = countOf(page.num_values, "the number of values in a page");
    return { kind: "data", count, encoding: page.encoding, repetitions, definitions, values };
  }

  /** Levels are never compressed, and the header has their lengths. */
  #secondVersion(header: PageHeader, stored: Uint8Array, size: number): DataPage {
    const page = header.data_page_header_v2!;
    const middle = countOf(page.repetition_levels_byte_length, "the size of the levels");
    const end = middle + countOf(page.definition_levels_byte_length, "the size of the levels");
    const rest = stored.subarray(end);
    return {
      kind: "data",
      count: countOf(page.num_values, "the number of values in a page"),
      encoding: page.encoding,
      repetitions: stored.subarray(0, middle),
      definitions: stored.subarray(middle, end),
      values: page.is_compressed
        ? this.#unpack(rest, countOf(size - end, "the size of a page"))
        : rest,
    };
  }
}
