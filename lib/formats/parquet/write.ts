import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import type { BatchStream } from "../../column/batch.ts";
import type { ByteSink } from "../../storage/file-access.ts";
import { chunksOf } from "../columnar/chunks.ts";
import { ByteBuilder } from "../columnar/write-values.ts";
import { ChunkWriter } from "./chunk-writer.ts";
import { DESCRIPTIONS_KEY, MAGIC } from "./footer.ts";
import { PageEncoder } from "./page-encoder.ts";
import type { ColumnChunk, RowGroup } from "./written-metadata.ts";

/** A row group ends when it reaches either. */
const GROUP_ROWS = 2 ** 20;
const GROUP_BYTES = 2 ** 25;

/** Writes a Snappy-compressed Parquet file, holding one row group at a time. */
export async function writeParquet(stream: BatchStream, sink: ByteSink): Promise<void> {
  const encoder = new PageEncoder(), out = new ByteBuilder();
  const writers = stream.fields.map((field) => new ChunkWriter(field, encoder));
  const magic = new TextEncoder().encode(MAGIC), groups: RowGroup[] = [];
  let position = magic.length, rows = 0;

  const endGroup = async (): Promise<void> => {
    const columns: ColumnChunk[] = [];
    for (const writer of writers) {
      out.clear();
      columns.push(writer.finish(position, out));
      position += out.length;
      await sink(out.contents());
    }
    const sizes = columns.map((column) => column.meta_data!.total_uncompressed_size);
    groups.push({ columns, num_rows: BigInt(rows), total_byte_size: sum(sizes) });
    rows = 0;
  };

  await sink(magic);
  for await (const columns of chunksOf(stream)) {
    writers.forEach((writer, i) => writer.addPage(columns[i]));
    rows += columns[0].values.length;
    const held = writers.reduce((bytes, writer) => bytes + writer.heldBytes, 0);
    if (rows >= GROUP_ROWS || held >= GROUP_BYTES) await endGroup();
  }
  if (rows > 0) await endGroup();
  await sink(footerOf(writers, groups));
  await sink(magic);
}

function footerOf(writers: readonly ChunkWriter[], groups: RowGroup[]): Uint8Array {
  const described = writers.flatMap(({ field }) =>
    field.description ? [[field.name, field.description]] : []
  );
  const footer = new ByteWriter();
  writeMetadata(footer, {
    version: 2,
    created_by: "pulse",
    schema: [
      { name: "schema", num_children: writers.length },
      ...writers.map(({ stored }) => stored.element),
    ],
    num_rows: sum(groups.map((group) => group.num_rows)),
    row_groups: groups,
    key_value_metadata: described.length === 0
      ? undefined
      : [{ key: DESCRIPTIONS_KEY, value: JSON.stringify(Object.fromEntries(described)) }],
    metadata_length: 0,
  });
  return footer.getBytes();
}

function sum(counts: readonly bigint[]): bigint {
  return counts.reduce((total, count) => total + count, 0n);
}
