/** Matches the flat lists of nodes and buffers in a message to the fields of the schema. */

import { CompressionType } from "apache-arrow/fb/compression-type";
import { DictionaryBatch } from "apache-arrow/fb/dictionary-batch";
import { MessageHeader } from "apache-arrow/fb/message-header";
import { MetadataVersion } from "apache-arrow/fb/metadata-version";
import { RecordBatch } from "apache-arrow/fb/record-batch";
import { Type } from "apache-arrow/fb/type";
import { Union } from "apache-arrow/fb/union";
import { UnionMode } from "apache-arrow/fb/union-mode";
import { grouped } from "../../errors/wording.ts";
import { type Codec, type Decompress, decompressor } from "../columnar/decompress.ts";
import { countOf, type Source } from "../columnar/source.ts";
import { BodyBuffer } from "./body-buffer.ts";
import type { Contents, PlacedMessage } from "./messages.ts";
import { type ArrowField, valuesOf } from "./schema.ts";

/** The values of one field in one batch. */
export interface ArrowArray {
  readonly length: number;
  /** A bit for each value that is not null. Left out if none is. */
  readonly validity: BodyBuffer | undefined;
  readonly buffers: readonly BodyBuffer[];
  readonly children: readonly ArrowArray[];
  /** The pieces of a dictionary. A delta adds to this list, and a replacement starts another. */
  readonly dictionary: readonly ArrowArray[];
}

export interface Records {
  readonly rows: number;
  readonly columns: readonly ArrowArray[];
}

const CODECS = new Map<CompressionType, Codec>([
  [CompressionType.LZ4_FRAME, "LZ4_FRAME"],
  [CompressionType.ZSTD, "ZSTD"],
]);

/** The buffers that follow the validity bits, where that is not one. */
const BUFFER_COUNTS = new Map([
  ...[Type.Null, Type.RunEndEncoded, Type.Struct_, Type.FixedSizeList].map((t) => [t, 0] as const),
  ...[Type.Utf8, Type.LargeUtf8, Type.Binary, Type.LargeBinary, Type.ListView, Type.LargeListView]
    .map((t) => [t, 2] as const),
]);

export function* recordsOf(source: Source, { fields, messages }: Contents): Generator<Records> {
  const decompress = decompressor(source), dictionaries = new Map<bigint, ArrowArray[]>();
  const encoded = new Map(fields.flatMap(withDescendants).map((f) => [f.dictionary?.id, f]));

  const read = (placed: PlacedMessage): Records | undefined => {
    const { message } = placed, kind = message.headerType();
    const load = (batch: RecordBatch, fields: readonly ArrowField[]): Records =>
      loadBatch(source, decompress, dictionaries, placed, batch, fields);
    if (kind === MessageHeader.RecordBatch) return load(message.header(new RecordBatch()), fields);
    if (kind !== MessageHeader.DictionaryBatch) throw new Error("a message is not a batch");
    const header: DictionaryBatch = message.header(new DictionaryBatch()), id = header.id();
    const field = encoded.get(id);
    if (field === undefined) throw new Error("a dictionary belongs to no column");
    const [piece] = load(header.data()!, [valuesOf(field)]).columns;
    if (header.isDelta() && dictionaries.has(id)) dictionaries.get(id)!.push(piece);
    else dictionaries.set(id, [piece]);
  };

  for (const placed of messages) {
    const place = `in the batch at byte ${grouped(placed.bodyStart)}`;
    const records = source.guard(place, () => read(placed));
    if (records !== undefined) yield records;
  }
}

function withDescendants(field: ArrowField): ArrowField[] {
  return [field, ...field.children.flatMap(withDescendants)];
}

function loadBatch(
  source: Source,
  decompress: Decompress,
  dictionaries: ReadonlyMap<bigint, ArrowArray[]>,
  { message, bodyStart, bodyLength }: PlacedMessage,
  batch: RecordBatch,
  fields: readonly ArrowField[],
): Records {
  const compression = batch.compression(), codec = CODECS.get(compression?.codec()!);
  if (compression && !codec) throw source.unsupported("an unknown kind of compression");
  const body = { source, codec, decompress };
  const bufferCount = Math.min(batch.buffersLength(), batch.bb!.capacity() / 16);
  let nodes = 0, buffers = 0, views = 0;

  const nextBuffer = (): BodyBuffer => {
    if (buffers >= bufferCount) throw new Error("there are too few buffers for the schema");
    const buffer = batch.buffers(buffers++)!;
    const offset = countOf(buffer.offset(), "the position of a buffer");
    const length = countOf(buffer.length(), "the size of a buffer");
    if (offset + length > bodyLength) throw new Error("a buffer lies outside its batch");
    return new BodyBuffer(body, bodyStart + offset, length);
  };

  const buffersOf = (field: ArrowField): number => {
    if (field.dictionary) return 1;
    if (field.type === Type.Union) {
      return field.parameters(new Union()).mode() === UnionMode.Dense ? 2 : 1;
    }
    if (field.type === Type.Utf8View || field.type === Type.BinaryView) {
      return 1 + countOf(batch.variadicBufferCounts(views++), "the number of buffers");
    }
    return BUFFER_COUNTS.get(field.type) ?? 1;
  };

  const hasValidity = ({ type, dictionary }: ArrowField): boolean =>
    dictionary !== undefined ||
    (type === Type.Union
      ? message.version() < MetadataVersion.V5
      : type !== Type.Null && type !== Type.RunEndEncoded);

  const arrayOf = (field: ArrowField): ArrowArray => {
    if (nodes >= batch.nodesLength()) throw new Error("there are too few columns for the schema");
    const node = batch.nodes(nodes++)!, validity = hasValidity(field) ? nextBuffer() : undefined;
    const own: BodyBuffer[] = [];
    for (let left = buffersOf(field); left > 0; left--) own.push(nextBuffer());
    return {
      length: countOf(node.length(), "the length of a column"),
      validity: node.nullCount() !== 0n ? validity : undefined,
      buffers: own,
      children: field.dictionary ? [] : field.children.map(arrayOf),
      dictionary: (field.dictionary && dictionaries.get(field.dictionary.id)) ?? [],
    };
  };

  const rows = countOf(batch.length(), "the number of rows"), columns = fields.map(arrayOf);
  if (nodes !== batch.nodesLength()) throw new Error("there are too many columns for the schema");
  if (columns.some(({ length }) => length !== rows)) {
    throw new Error("the columns differ in length");
  }
  return { rows, columns };
}
