/** The rows of the table of formats for Parquet and Arrow. */

import type { BatchStream } from "../column/batch.ts";
import type { Warn } from "../errors/diagnostic.ts";
import type { ReadableFile } from "../storage/file-system.ts";
import type { Format } from "./formats.ts";

type Reader = (file: ReadableFile, warn: Warn) => BatchStream;

const STREAM_PATH = /\.(arrows|stream)(\.gz)?$/i;

function typed(load: () => Promise<Reader>): Format["read"] {
  return async (source) => {
    const read = await load(), { stageBatches } = await import("./typed/stage-batches.ts");
    return stageBatches(source, read(source.file, source.context.warn));
  };
}

export const PARQUET: Format = {
  title: "a Parquet file",
  extensions: [".parquet", ".pq"],
  binary: true,
  readOptions: [],
  writeOptions: [],
  read: typed(async () => (await import("../formats/parquet/read.ts")).readParquet),
  async write(stream, sink) {
    const { writeParquet } = await import("../formats/parquet/write.ts");
    return writeParquet(stream, sink);
  },
};

export const ARROW: Format = {
  title: "an Arrow IPC file or stream",
  extensions: [".arrow", ".feather", ".ipc", ".arrow_file", ".arrows", ".stream"],
  binary: true,
  readOptions: [],
  writeOptions: [],
  read: typed(async () => (await import("../formats/arrow/read.ts")).readArrow),
  async write(stream, sink, options) {
    const { writeArrow } = await import("../formats/arrow/write.ts");
    const path = "output" in options && typeof options.output === "string" ? options.output : "";
    return writeArrow(stream, sink, STREAM_PATH.test(path) ? "stream" : "file");
  },
};
