import { type Batch, LazyBatch, type Placement } from "../column/batch.ts";
import type { Column } from "../column/column.ts";
import { type Field, typeOf } from "../column/field.ts";
import type { Table } from "../column/table.ts";
import type { ReadableFile } from "../storage/file-system.ts";
import { ColumnDecoder } from "./column-decoder.ts";
import type { Slot } from "./layout.ts";
import { type Header, readHeader } from "./read-header.ts";

/** Wide records come in fewer rows at a time, so that a block stays in the processor's cache. */
const BLOCK_BYTES = 1 << 18;
const FEWEST_BLOCK_ROWS = 16;

/** An open `.pulse` file. Its dictionaries can be read until it is closed. */
export class Cohort implements Table {
  readonly file: ReadableFile;
  readonly header: Header;
  readonly fields: readonly Field[];
  readonly rowCount: number;
  readonly #slots: Map<string, Slot>;

  /** Takes over `file`, and closes it if it is not valid. */
  constructor(file: ReadableFile) {
    try {
      this.header = readHeader(file);
    } catch (error) {
      file.close();
      throw error;
    }
    this.file = file;
    this.fields = this.header.slots.map((slot) => slot.field);
    this.rowCount = this.header.rowCount;
    this.#slots = new Map(this.header.slots.map((slot) => [slot.field.name, slot]));
  }

  *scan(start: number, end: number, batchRows: number): Generator<Batch> {
    if (start >= end) return;
    const { recordSize, payloadStart } = this.header;
    const fitting = Math.max(FEWEST_BLOCK_ROWS, Math.floor(BLOCK_BYTES / recordSize));
    const blockRows = Math.min(batchRows, end - start, fitting);
    const own = new Uint8Array(blockRows * recordSize);
    const decoders = new Map<string, ColumnDecoder>();
    const placementOf = (name: string): Placement => {
      const { field, byteOffset: offset, bitPosition } = this.#slots.get(name)!;
      return { type: typeOf(field), offset, bitPosition };
    };
    for (let first = start; first < end; first += blockRows) {
      const rows = Math.min(blockRows, end - first);
      let block: Uint8Array | undefined;
      const readInto = (target: Uint8Array): void => {
        if (block) target.set(block);
        else this.file.readAt(block = target, payloadStart + first * recordSize);
      };
      const decode = (name: string): Column => {
        // A count of rows asks for no column, and so reads nothing.
        if (!block) readInto(own.subarray(0, rows * recordSize));
        let decoder = decoders.get(name);
        if (decoder === undefined) {
          decoder = new ColumnDecoder(this.#slots.get(name)!, recordSize, this.file.path);
          decoders.set(name, decoder);
        }
        const { buffer, byteOffset, length } = block!;
        return decoder.decode(new DataView(buffer, byteOffset, length), rows, first);
      };
      yield new LazyBatch(rows, first, decode, { size: recordSize, placementOf, readInto });
    }
  }

  close(): void {
    this.file.close();
  }
}
