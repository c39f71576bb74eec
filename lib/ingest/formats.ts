/** The table of formats. Readers and writers load on first use, so it costs no start-up time. */

import type { BatchStream } from "../column/batch.ts";
import type { Warn } from "../errors/diagnostic.ts";
import { didYouMean, nearest } from "../errors/nearest.ts";
import { pulseError } from "../errors/pulse-error.ts";
import { listed, quote } from "../errors/wording.ts";
import type { ByteSink } from "../storage/file-access.ts";
import { CELL_OPTIONS, EXCEL, JSON_ARRAY, NDJSON, RESPONSES } from "./cell-formats.ts";
import { ARROW, PARQUET } from "./columnar-formats.ts";
import type { Staged } from "./infer/passes.ts";
import type { FormatName, ReadOptions, WriteOptions } from "./jobs.ts";
import type { Source } from "./source/source.ts";

export interface Format {
  /** What the help calls it. */
  readonly title: string;
  /** The usual one first. */
  readonly extensions: readonly string[];
  /** Set if its files are not text. */
  readonly binary?: true;
  /** The options that it heeds, which become the flags of its commands. */
  readonly readOptions: readonly (keyof ReadOptions)[];
  readonly writeOptions: readonly (keyof WriteOptions)[];
  /** `stageCells` serves a format of untyped cells, and `stageBatches` one of typed columns. */
  read(source: Source): Promise<Staged>;
  write(stream: BatchStream, sink: ByteSink, options: WriteOptions, warn: Warn): Promise<void>;
}

function delimited(title: string, extensions: string[], delimiter: string): Format {
  return {
    title,
    extensions,
    readOptions: ["encoding", "delimiter", "skipRows", "noHeader", ...CELL_OPTIONS],
    writeOptions: ["delimiter", "escapeFormulas"],
    async read(source) {
      const { stageDelimited } = await import("./delimited/stage-delimited.ts");
      return stageDelimited(source, delimiter.charCodeAt(0));
    },
    async write(stream, sink, options, warn) {
      const { writeDelimited } = await import("../formats/delimited/write.ts");
      const chosen = { ...options, delimiter: options.delimiter ?? delimiter };
      return writeDelimited(stream, sink, chosen, warn);
    },
  };
}

export const FORMATS: Readonly<Record<FormatName, Format>> = {
  csv: delimited("comma-separated text", [".csv", ".txt"], ","),
  tsv: delimited("tab-separated text", [".tsv", ".tab"], "\t"),
  ndjson: NDJSON,
  // Before `jsonarray`, whose extension is the end of its own.
  responses: RESPONSES,
  jsonarray: JSON_ARRAY,
  parquet: PARQUET,
  arrow: ARROW,
  excel: EXCEL,
};

export const FORMAT_NAMES = Object.keys(FORMATS) as readonly FormatName[];

/** The format that the extension of a path names, looking through `.gz`. */
export function formatOfPath(path: string): FormatName | undefined {
  const plain = path.toLowerCase().replace(/\.gz$/, "");
  return FORMAT_NAMES.find((name) => FORMATS[name].extensions.some((end) => plain.endsWith(end)));
}

export function checkFormatName(name: string | undefined): void {
  if (name !== undefined) formatNameOf(name, undefined);
}

/** The format of that name, or else of the path, if `place` is one. */
export function chooseFormat(name: string | undefined, place: unknown): Format {
  return FORMATS[formatNameOf(name, place)];
}

/** `flag` is the one that names the format, for the hint. */
export function formatNameOf(name: string | undefined, place: unknown, flag?: string): FormatName {
  const chosen = name ?? (typeof place === "string" ? formatOfPath(place) : undefined);
  if (chosen !== undefined && Object.hasOwn(FORMATS, chosen)) return chosen as FormatName;
  const message = name !== undefined
    ? `there is no format ${quote(name)}${didYouMean(nearest(name, FORMAT_NAMES))}`
    : typeof place === "string"
    ? `the extension of ${JSON.stringify(place)} names no format`
    : "a stream has no extension, so its format must be named";
  const extensions = FORMAT_NAMES.map((known) => FORMATS[known].extensions[0]);
  const hint = `Name the format${flag ? ` with ${flag}` : ""}: ${listed(FORMAT_NAMES)}.` +
    (name === undefined && typeof place === "string"
      ? ` Or end the file's name in ${listed(extensions)}.`
      : "");
  throw pulseError("PULSE_IMPORT_FORMAT_UNKNOWN", message, { formats: FORMAT_NAMES }, hint);
}
