import { valueReader } from "../../../lib/column/json-value.ts";
import { readArrow } from "../../../lib/formats/arrow/read.ts";
import { readParquet } from "../../../lib/formats/parquet/read.ts";
import { fileOf } from "../cells.ts";
import { ByteWriter, parquetMetadata, parquetWriteBuffer, writeMetadata } from "./libraries.ts";

/** A file that `fixtures/make.ts` wrote. */
export function fixture(name) {
  return Deno.readFileSync(new URL(`fixtures/${name}`, import.meta.url));
}

function shownBy(read, bytes) {
  const warnings = [], { fields, batches } = read(fileOf(bytes), (w) => warnings.push(w));
  const columns = Object.fromEntries(fields.map(({ name }) => [name, []]));
  for (const batch of batches) {
    for (const { name } of fields) {
      const valueAt = valueReader(batch.column(name));
      for (let row = 0; row < batch.length; row++) columns[name].push(valueAt(row));
    }
  }
  return { fields, columns, warnings };
}

/** The columns by name, with values as a result would show them. */
export const fromParquet = (bytes) => shownBy(readParquet, bytes);
export const fromArrow = (bytes) => shownBy(readArrow, bytes);

/** A file by hyparquet-writer, whose footer `edit` may then change. */
export function parquetOf(options, edit = undefined) {
  const bytes = new Uint8Array(parquetWriteBuffer({ statistics: false, ...options }));
  if (edit === undefined) return bytes;
  const metadata = parquetMetadata(bytes), out = new ByteWriter();
  out.appendBytes(bytes.subarray(0, bytes.length - 8 - metadata.metadata_length));
  edit(metadata, metadata.row_groups[0].columns[0]);
  writeMetadata(out, metadata);
  out.appendBytes(bytes.subarray(-4));
  return out.getBytes();
}

/** The options for one required column `v`. */
export function oneColumn(element, data, column = {}) {
  return {
    schema: [{ name: "root", num_children: 1 }, {
      name: "v",
      repetition_type: "REQUIRED",
      ...element,
    }],
    columnData: [{ name: "v", data, ...column }],
  };
}

export function range(length, value = (i) => i) {
  return Array.from({ length }, (_, i) => value(i));
}
