/** The formats' own readers and writers. The import map of `lib/` does not reach the tests. */

export * as arrow from "npm:apache-arrow@21.2.0";
export { parquetMetadata, parquetReadObjects } from "npm:hyparquet@1.33.0";
export { ByteWriter, parquetWriteBuffer } from "npm:hyparquet-writer@0.17.0";
export { writeMetadata } from "npm:hyparquet-writer@0.17.0/src/metadata.js";
