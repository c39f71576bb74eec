import { rowScratch } from "../../column/buffers.ts";
import type { Column } from "../../column/column.ts";
import { type Field, kindOf } from "../../column/field.ts";
import { scanValues } from "../../wasm/doubles.ts";
import { LimbScratch } from "../columnar/limb-scratch.ts";
import { ByteBuilder, countNulls, writeBooleans, writeFixed } from "../columnar/write-values.ts";
import { bitsFor } from "./bit-packing.ts";
import { GroupDictionary } from "./group-dictionary.ts";
import type { PageEncoder } from "./page-encoder.ts";
import { type StoredType, storedTypeOf } from "./stored-type.ts";
import type { ColumnChunk, Statistics } from "./written-metadata.ts";

/** After a page that compression leaves above this share of its size, some are stored as they are. */
const WORTHWHILE_SHARE = 0.97, PAGES_BETWEEN_TRIES = 7;

/** Holds the compressed pages of one column until their row group is complete. */
export class ChunkWriter {
  readonly stored: StoredType;
  readonly #dictionary: GroupDictionary | undefined;
  readonly #pages = new ByteBuilder();
  readonly #presentRows = rowScratch();
  readonly #present = new LimbScratch();
  #rows = 0;
  #nulls = 0;
  #plainBytes = 0;
  #pagesToStore = 0;
  #min = Infinity;
  #max = -Infinity;

  constructor(readonly field: Field, readonly encoder: PageEncoder) {
    this.stored = storedTypeOf(field);
    this.#dictionary = this.stored.indexed ? new GroupDictionary(field.dictionary) : undefined;
  }

  get heldBytes(): number {
    return this.#pages.length + (this.#dictionary?.bytes ?? 0);
  }

  addPage(column: Column): void {
    const { encoder, stored: { format } } = this, dictionary = this.#dictionary;
    const rows = column.values.length, extent = scanValues(column.values);
    const nulls = extent.nulls ? countNulls(column.values) : 0;
    const present = nulls === 0 ? column : this.#withoutNulls(column, rows - nulls);
    encoder.addLevels(column.values, nulls);
    if (dictionary) {
      const indices = dictionary.indicesOf(present.values);
      encoder.addIndices(indices, bitsFor(Math.max(1, dictionary.size - 1)));
    } else if (format === "bits") writeBooleans(encoder.body, present.values);
    else if (format !== "labels") writeFixed(encoder.body, present, format);
    if (format !== "labels") {
      this.#min = Math.min(this.#min, extent.min);
      this.#max = Math.max(this.#max, extent.max);
    }
    this.#rows += rows;
    this.#nulls += nulls;
    const before = this.#pages.length, tried = this.#pagesToStore-- <= 0;
    const plainBytes = encoder.finish(
      {
        type: "DATA_PAGE",
        data_page_header: {
          num_values: rows,
          encoding: dictionary ? "RLE_DICTIONARY" : "PLAIN",
          definition_level_encoding: "RLE",
          repetition_level_encoding: "RLE",
        },
      },
      this.#pages,
      tried,
    );
    this.#plainBytes += plainBytes;
    if (tried && this.#pages.length - before > plainBytes * WORTHWHILE_SHARE) {
      this.#pagesToStore = PAGES_BETWEEN_TRIES;
    }
  }

  /** Puts the chunk, which goes at `position` in the file, into the empty `out`. */
  finish(position: number, out: ByteBuilder): ColumnChunk {
    const dictionary = this.#dictionary;
    if (dictionary) {
      const header = { num_values: dictionary.size, encoding: "PLAIN" } as const;
      dictionary.drain(this.encoder.body);
      const kind = { type: "DICTIONARY_PAGE", dictionary_page_header: header } as const;
      this.#plainBytes += this.encoder.finish(kind, out);
    }
    const dataPosition = position + out.length;
    out.append(this.#pages.contents());
    const chunk: ColumnChunk = {
      file_offset: BigInt(position),
      meta_data: {
        type: this.stored.element.type!,
        encodings: dictionary ? ["PLAIN", "RLE", "RLE_DICTIONARY"] : ["PLAIN", "RLE"],
        path_in_schema: [this.field.name],
        codec: "SNAPPY",
        num_values: BigInt(this.#rows),
        total_uncompressed_size: BigInt(this.#plainBytes),
        total_compressed_size: BigInt(out.length),
        data_page_offset: BigInt(dataPosition),
        dictionary_page_offset: dictionary && BigInt(position),
        statistics: { null_count: BigInt(this.#nulls), ...this.#range() },
      },
    };
    this.#pages.clear();
    this.#rows = this.#nulls = this.#plainBytes = 0;
    [this.#min, this.#max] = [Infinity, -Infinity];
    return chunk;
  }

  #withoutNulls(column: Column, count: number): Column {
    const { values, field } = column, rows = this.#presentRows.take(count);
    for (let row = 0, i = 0; i < count; row++) if (values[row] === values[row]) rows[i++] = row;
    return { field, ...this.#present.gather(column, rows) };
  }

  /** Lets other readers skip row groups. It is left out wherever a double might not be exact. */
  #range(): Statistics {
    const min = this.#min, max = this.#max, { format, element } = this.stored;
    if (min > max || format === "bits" || element.converted_type === "DECIMAL") return {};
    if (kindOf(this.field) === "float") {
      // The format asks that a bound of zero takes in both zeros.
      return { min_value: min === 0 ? -0 : min, max_value: max === 0 ? 0 : max };
    }
    if (!Number.isSafeInteger(min) || !Number.isSafeInteger(max)) return {};
    const bound = format === "i64" ? BigInt : Number;
    return { min_value: bound(min), max_value: bound(max) };
  }
}
