/** What the commands of import, export and convert share. */

import type { ImportPrediction, SchemaField } from "@pulse/lib";
import { counted, FORMAT_NAMES, FORMATS, pulseError } from "@pulse/lib/internal";
import { readJsonFile } from "../json-file.ts";
import { writeStdout } from "../output/streams.ts";

/** `-` is standard input. */
export function inputOf(path: string): string | ReadableStream<Uint8Array> {
  return path === "-" ? Deno.stdin.readable : path;
}

/** `-` is standard output, which then has no room for an envelope. */
export function outputOf(
  path: string,
  json: boolean | undefined,
  format: string | undefined,
  isTerminal: boolean = Deno.stdout.isTerminal(),
): string | WritableStream<Uint8Array> {
  if (path !== "-") return path;
  if (isTerminal && FORMAT_NAMES.some((name) => name === format && FORMATS[name].binary)) {
    const message = `${format} is a binary format, and standard output is a terminal`;
    throw pulseError("CLI_INPUT", message, {}, "Name an output file, or redirect the output.");
  }
  if (!json) return new WritableStream({ write: writeStdout });
  const message = "--json and the table cannot both go to standard output";
  throw pulseError("CLI_INPUT", message, {}, "Name an output file, or leave out --json.");
}

export function cohortOutputOf<Path extends string | undefined>(path: Path): Path {
  if (path !== "-") return path;
  throw pulseError("CLI_INPUT", "a .pulse file cannot go to standard output", {}, "Name a file.");
}

export async function schemaIn(
  path: string | undefined,
  input: string,
): Promise<SchemaField[] | undefined> {
  if (path === undefined) return undefined;
  if (path === "-" && input === "-") {
    throw pulseError("CLI_INPUT", "the table and --schema cannot both be standard input");
  }
  return await readJsonFile(path) as SchemaField[];
}

export function skipping(rows: number): string {
  return rows > 0 ? `, skipping ${counted(rows, "row")}` : "";
}

/** A summary that ends in `detail`, then the type and the name of each field. */
export function predictionLines(
  verb: string,
  { schema, estimated_rows: rows, sampled }: Omit<ImportPrediction, "sampled"> & {
    sampled?: boolean;
  },
  detail = "",
): string[] {
  const count = rows === null ? "rows" : `${sampled ? "about " : ""}${counted(rows, "row")}`;
  const types = schema.map(({ type, precision, scale }) =>
    precision === undefined ? type : `${type}(${precision}, ${scale})`
  );
  const width = types.reduce((widest, { length }) => Math.max(widest, length), 0);
  return [
    `Would ${verb} ${count} of ${counted(schema.length, "field")}${detail}` +
    (sampled ? "; rows past the sample may change the types" : ""),
    ...schema.map(({ name }, index) => `  ${types[index].padEnd(width)}  ${name}`),
  ];
}
