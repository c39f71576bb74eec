/** Finds the messages of an Arrow file or stream. */

import { viewOf } from "../../column/byte-view.ts";
import type { Block } from "apache-arrow/fb/block";
import { Footer } from "apache-arrow/fb/footer";
import { Message } from "apache-arrow/fb/message";
import { MessageHeader } from "apache-arrow/fb/message-header";
import { MetadataVersion } from "apache-arrow/fb/metadata-version";
import { Schema } from "apache-arrow/fb/schema";
import { ByteBuffer } from "flatbuffers";
import { diagnostic } from "../../errors/diagnostic.ts";
import { grouped } from "../../errors/wording.ts";
import { countOf, type Source } from "../columnar/source.ts";
import { type ArrowField, CONTINUATION, fieldsOf, itemsOf, MAGIC } from "./schema.ts";

/** A message, and where its body lies in the file. */
export interface PlacedMessage {
  readonly message: Message;
  readonly bodyStart: number;
  readonly bodyLength: number;
}

export interface Contents {
  readonly fields: readonly ArrowField[];
  /** Dictionaries come before the record batches that use them. */
  readonly messages: Iterable<PlacedMessage>;
}

export function contentsOf(source: Source): Contents {
  if (source.file.size === 0) throw source.damage("it is empty");
  if (source.has("FEA1", 0)) {
    throw source.unsupported("Feather version 1", "Save the file again as Feather version 2.");
  }
  return source.has(MAGIC, 0) ? fileContents(source) : streamContents(source);
}

function fileContents(source: Source): Contents {
  const end = source.file.size - MAGIC.length;
  if (end < 12 || !source.has(MAGIC, end)) {
    throw source.damage("its footer is missing, so it was cut short or is still being written");
  }
  return source.guard("in the footer", () => {
    const length = int32At(source, end - 4);
    const footer = Footer.getRootAsFooter(new ByteBuffer(source.read(end - 4 - length, length)));
    const blocks: Block[] = [
      ...itemsOf(footer.dictionariesLength(), length, (i) => footer.dictionaries(i)),
      ...itemsOf(footer.recordBatchesLength(), length, (i) => footer.recordBatches(i)),
    ];
    const positions = blocks.map((block) => countOf(block.offset(), "the position of a batch"));
    if (new Set(positions).size < positions.length) throw new Error("a batch is listed twice");
    return { fields: fieldsOf(source, footer.schema()!), messages: messagesAt(source, positions) };
  });
}

function* messagesAt(source: Source, positions: readonly number[]): Generator<PlacedMessage> {
  for (const position of positions) {
    yield inMessage(source, position, () => {
      const placed = messageAt(source, position);
      if (typeof placed === "number") throw new Error("a batch is missing");
      return placed;
    });
  }
}

function streamContents(source: Source): Contents {
  let first: PlacedMessage | number = 0;
  try {
    first = messageAt(source, 0);
  } catch {
    // Only a failure after the mark of a stream is worth describing.
    if (source.has("\xff\xff\xff\xff", 0)) inMessage(source, 0, () => messageAt(source, 0));
  }
  if (typeof first === "number" || first.message.headerType() !== MessageHeader.Schema) {
    throw source.damage(`it starts with neither ${MAGIC} nor a schema`);
  }
  const { message, bodyStart, bodyLength } = first;
  return {
    fields: source.guard("in the schema", () => fieldsOf(source, message.header(new Schema()))),
    messages: messagesFrom(source, bodyStart + bodyLength),
  };
}

function* messagesFrom(source: Source, start: number): Generator<PlacedMessage> {
  // The format lets a stream end without its end mark.
  for (let position = start; position < source.file.size;) {
    const placed = inMessage(source, position, () => messageAt(source, position));
    if (typeof placed === "number") return warnOfRest(source, placed);
    yield placed;
    position = placed.bodyStart + placed.bodyLength;
  }
}

function warnOfRest(source: Source, end: number): void {
  if (end === source.file.size) return;
  source.warn(diagnostic(
    "PULSE_FORMAT_OTHER_TABLES",
    `the stream in ${source.name} ends at byte ${grouped(end)}, and what follows is not read`,
    { path: source.file.path },
    "Save each stream in a file of its own, and import them with a glob.",
  ));
}

/** The message at `position` or, if the stream's end mark is there, the position after that. */
function messageAt(source: Source, position: number): PlacedMessage | number {
  // Writers before Arrow 0.15 put only the length.
  const start = position + (int32At(source, position) === CONTINUATION ? 8 : 4);
  const length = int32At(source, start - 4);
  if (length === 0) return start;
  const message = Message.getRootAsMessage(new ByteBuffer(source.read(start, length)));
  if (message.version() < MetadataVersion.V4) throw source.unsupported("a format before Arrow 0.8");
  const bodyLength = countOf(message.bodyLength(), "the size of a batch");
  if (start + length + bodyLength > source.file.size) {
    throw new Error("it ends in the middle of a batch");
  }
  return { message, bodyStart: start + length, bodyLength };
}

function inMessage<T>(source: Source, position: number, work: () => T): T {
  return source.guard(`in the message at byte ${grouped(position)}`, work);
}

function int32At(source: Source, position: number): number {
  return viewOf(source.read(position, 4)).getInt32(0, true);
}
