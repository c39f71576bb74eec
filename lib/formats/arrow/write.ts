import { MetadataVersion } from "apache-arrow/enum";
import { FileBlock, Footer } from "apache-arrow/ipc/metadata/file";
import { Message } from "apache-arrow/ipc/metadata/message";
import { Schema } from "apache-arrow/schema";
import type { BatchStream } from "../../column/batch.ts";
import { type Column, sliceColumn } from "../../column/column.ts";
import type { ByteSink } from "../../storage/file-access.ts";
import { chunksOf } from "../columnar/chunks.ts";
import { ByteBuilder } from "../columnar/write-values.ts";
import { CONTINUATION, MAGIC } from "./schema.ts";
import { storedTypeOf } from "./stored-type.ts";
import { labelBytes, padTo8, writeBody } from "./write-body.ts";

/** A batch with more text than this is split. */
const MOST_TEXT_BYTES = 2 ** 25;

/** The IPC file format, which Feather also is, or the streaming format. */
export type ArrowLayout = "file" | "stream";

/** Writes uncompressed Arrow, holding one record batch at a time. */
export async function writeArrow(
  stream: BatchStream,
  sink: ByteSink,
  layout: ArrowLayout,
): Promise<void> {
  const types = stream.fields.map(storedTypeOf), schema = new Schema(types.map((t) => t.field));
  const magic = new TextEncoder().encode(MAGIC), blocks: FileBlock[] = [];
  const head = new ByteBuilder(), body = new ByteBuilder();
  let position = 0;

  const flush = async (part: ByteBuilder): Promise<void> => {
    position += part.length;
    await sink(part.contents());
    part.clear();
  };

  const writeBatch = async (columns: readonly Column[]): Promise<void> => {
    const rows = columns[0].values.length, textBytes = columns.map(labelBytes);
    if (rows > 1 && textBytes.reduce((sum, bytes) => sum + bytes) > MOST_TEXT_BYTES) {
      await writeBatch(columns.map((column) => sliceColumn(column, 0, rows >> 1)));
      return writeBatch(columns.map((column) => sliceColumn(column, rows >> 1, rows)));
    }
    const header = writeBody(body, columns, types, textBytes);
    addMessage(head, Message.encode(Message.from(header, body.length)));
    blocks.push(new FileBlock(head.length, body.length, position));
    await flush(head);
    await flush(body);
  };

  if (layout === "file") head.append(magic);
  padTo8(head);
  addMessage(head, Message.encode(Message.from(schema)));
  await flush(head);
  for await (const columns of chunksOf(stream)) await writeBatch(columns);
  // An empty message marks the end.
  addMessage(head, new Uint8Array(0));
  if (layout === "file") {
    const footer = Footer.encode(new Footer(schema, MetadataVersion.V5, blocks, []));
    head.append(footer);
    head.appendInt32(footer.length);
    head.append(magic);
  }
  await flush(head);
}

function addMessage(out: ByteBuilder, metadata: Uint8Array): void {
  out.appendInt32(CONTINUATION);
  out.appendInt32((metadata.length + 7) & ~7);
  out.append(metadata);
  padTo8(out);
}
