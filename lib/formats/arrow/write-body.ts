import { viewOf } from "../../column/byte-view.ts";
import { BufferRegion, FieldNode, RecordBatch } from "apache-arrow/ipc/metadata/message";
import type { Column } from "../../column/column.ts";
import {
  type ByteBuilder,
  countNulls,
  writeBooleans,
  writeFixed,
  writePresence,
} from "../columnar/write-values.ts";
import type { StoredType } from "./stored-type.ts";

/** Every part of a file starts at a multiple of eight bytes. */
export function padTo8(out: ByteBuilder): void {
  out.extend(-out.length & 7).fill(0);
}

/** The bytes that a column's labels take once they are spelt out. */
export function labelBytes({ field, values }: Column): number {
  if (field.dictionary === undefined) return 0;
  const { offsets } = field.dictionary.entries();
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    const id = values[i];
    if (id === id) total += offsets[(id | 0) + 1] - offsets[id | 0];
  }
  return total;
}

/** Puts the buffers of a record batch into the empty `body`, and describes them. */
export function writeBody(
  body: ByteBuilder,
  columns: readonly Column[],
  types: readonly StoredType[],
  textBytes: readonly number[],
): RecordBatch {
  const rows = columns[0].values.length, regions: BufferRegion[] = [];
  const buffer = (write: () => void): void => {
    const start = body.length;
    write();
    regions.push(new BufferRegion(start, body.length - start));
    padTo8(body);
  };
  const nodes = columns.map((column, i) => {
    const { values } = column, nulls = countNulls(values), { format } = types[i];
    buffer(() => nulls > 0 && writePresence(body, values));
    if (format === "bits") buffer(() => writeBooleans(body, values));
    else if (format !== "labels") buffer(() => writeFixed(body, column, format));
    else {
      const start = body.length;
      buffer(() => body.extend((rows + 1) * 4));
      buffer(() => {
        const text = body.extend(textBytes[i]);
        writeLabels(column, viewOf(body.contents().subarray(start)), text);
      });
    }
    return new FieldNode(rows, nulls);
  });
  return new RecordBatch(rows, nodes, regions, null);
}

function writeLabels({ field, values }: Column, ends: DataView, out: Uint8Array): void {
  const { bytes, offsets } = field.dictionary!.entries();
  ends.setInt32(0, 0);
  for (let i = 0, at = 0; i < values.length; i++) {
    const id = values[i];
    if (id === id) {
      for (let from = offsets[id | 0], end = offsets[(id | 0) + 1]; from < end;) {
        out[at++] = bytes[from++];
      }
    }
    ends.setInt32(i * 4 + 4, at, true);
  }
}
