import { pulseError } from "../../errors/pulse-error.ts";
import { readBytes } from "../../storage/file-access.ts";
import type { ReadableFile } from "../../storage/file-system.ts";
import type { FormatName } from "../jobs.ts";

/** Text may have a few zero bytes by accident. */
const STRAY_ZEROS = 8;
const UNPACK = "Unpack it first. Pulse itself unpacks only gzip.";

/** How a file starts, as Latin-1; what it then is; and what to do with it. */
const SIGNATURES: readonly (readonly [string, string, string])[] = [
  ["PULSE\0", "a .pulse file", "It needs no import."],
  ["PAR1\x15", "a Parquet file", "Use `pulse import parquet`."],
  ["ARROW1\0", "an Arrow file", "Use `pulse import arrow`."],
  ["\xff\xff\xff\xff", "an Arrow stream", "Use `pulse import arrow`."],
  ["PK\x03\x04", "a workbook or a zip archive", "Use `pulse import excel`, or unzip it."],
  ["\xd0\xcf\x11\xe0", "an .xls workbook", "Save it as .xlsx, and use `pulse import excel`."],
  ["\x28\xb5\x2f\xfd", "compressed with zstd", UNPACK],
  ["BZh91AY", "compressed with bzip2", UNPACK],
  ["\xfd7zXZ", "compressed with xz", UNPACK],
  ["%PDF-", "a PDF document", "Export the table from the program that made it."],
  ["<!DOCTYPE html", "a web page", "Download the file itself, not the page that shows it."],
  ["<!doctype html", "a web page", "Download the file itself, not the page that shows it."],
];

const OPENING_BYTES = 256;
/** Nearly any text passes for CSV, so that is never guessed. */
const OPENINGS: readonly (readonly [RegExp, FormatName])[] = [
  [/^PAR1[^ -~\s]/, "parquet"],
  [/^(ARROW1|\xff{4})/, "arrow"],
  [/^(PK..[^]*(\[Content_Types\]|_rels\/|xl\/|docProps\/)|\xd0\xcf.\xe0)/, "excel"],
  [/^(\xef\xbb\xbf)?\s*\{\s*"/, "ndjson"],
  [/^(\xef\xbb\xbf)?\s*\[\s*\{\s*"/, "jsonarray"],
];

/** The format that the first bytes of a file show, for one whose name shows none. */
export function formatOfContents(file: ReadableFile): FormatName | undefined {
  const text = String.fromCharCode(...readBytes(file, 0, Math.min(OPENING_BYTES, file.size)));
  return OPENINGS.find(([opening]) => opening.test(text))?.[1];
}

/** JSON splits at its commas and line ends, and would pass for a table of nonsense. */
export function refuseJson(file: ReadableFile, name: string): void {
  const format = formatOfContents(file);
  if (format !== "ndjson" && format !== "jsonarray") return;
  const hint =
    `Use \`pulse import ${format}\`. If it is delimited text after all, pass --delimiter.`;
  throw pulseError("PULSE_IMPORT_FORMAT_UNKNOWN", `${name} is JSON, not delimited text`, {}, hint);
}

/** Throws if the first bytes of a file show that it is not a table of text. */
export function refuseBinary(opening: Uint8Array, name: string): void {
  const text = String.fromCharCode(...opening);
  const binary = ["", "binary", "Check that it is the right file, or pass --encoding."];
  const [, what, hint] = SIGNATURES.find(([start]) => text.trimStart().startsWith(start)) ??
    (text.split("\0").length > STRAY_ZEROS ? binary : []);
  if (what === undefined) return;
  throw pulseError(
    "PULSE_IMPORT_FORMAT_UNKNOWN",
    `${name} is ${what}, not a table of text`,
    {},
    hint,
  );
}
