/** Brings text into UTF-8, which is all that the readers know. */

import { diagnostic } from "../../errors/diagnostic.ts";
import { type PulseError, pulseError } from "../../errors/pulse-error.ts";
import { grouped, quote } from "../../errors/wording.ts";
import { readBytes } from "../../storage/file-access.ts";
import type { ReadableFile } from "../../storage/file-system.ts";
import { refuseBinary } from "./signature.ts";
import { chunksOf, type Source, spool } from "./source.ts";

const OPENING_BYTES = 4096;
const LEGACY_ENCODING = "windows-1252";
const ALIASES = new Map([
  ["utf8", "utf-8"],
  ["utf-8-sig", "utf-8"],
  ["utf16", "utf-16le"],
  ["latin-1", "latin1"],
  ["cp932", "shift_jis"],
  ["cp936", "gbk"],
  ["cp949", "euc-kr"],
  ["mac-roman", "macintosh"],
  ["macroman", "macintosh"],
]);

/** The source as UTF-8, unless it is in a legacy encoding that nothing names. */
export async function asUtf8(source: Source): Promise<ReadableFile> {
  const { file, options } = source;
  const opening = readBytes(file, 0, Math.min(file.size, OPENING_BYTES));
  const given = options.encoding === undefined ? undefined : canonicalName(options.encoding);
  const encoding = markedEncoding(opening) ?? given ?? unmarkedUtf16(opening) ?? "utf-8";
  if (!encoding.startsWith("utf-16")) refuseBinary(opening, source.name);
  return encoding === "utf-8" ? file : await spool(transcode(source, encoding), source);
}

/** For a source that proved not to be UTF-8: reads it as Windows-1252, if nothing speaks against. */
export async function mendEncoding(source: Source): Promise<ReadableFile> {
  const { file, name, options, context } = source, line = firstInvalidLine(file, "utf-8");
  if (options.encoding !== undefined || isMostlyUtf8(file)) throw invalidText(name, "UTF-8", line);
  const message = `${name} is not UTF-8 (line ${grouped(line)}), so it is read as Windows-1252; ` +
    "--encoding names another encoding";
  context.warn(diagnostic("PULSE_IMPORT_ENCODING", message, { encoding: LEGACY_ENCODING, line }));
  return await spool(transcode(source, LEGACY_ENCODING), source);
}

function canonicalName(label: string): string {
  try {
    return new TextDecoder(ALIASES.get(label.toLowerCase()) ?? label).encoding;
  } catch {
    const message = `there is no encoding ${quote(label)}`;
    throw pulseError("PULSE_IMPORT_ENCODING", message, { option: "encoding" });
  }
}

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0xef && second === 0xbb && third === 0xbf ? "utf-8" : undefined;
}

/** In UTF-16, the delimiters and digits of any language have a zero on the same side. */
function unmarkedUtf16(opening: Uint8Array): string | undefined {
  const zeros = [0, 0];
  opening.forEach((byte, at) => zeros[at & 1] += byte === 0 ? 1 : 0);
  const [even, odd] = zeros;
  if (opening.length % 2 || Math.max(even, odd) < 2 + opening.length / 16) return undefined;
  return odd > even * 8 ? "utf-16le" : even > odd * 8 ? "utf-16be" : undefined;
}

function* transcode({ file, name }: Source, encoding: string): Generator<Uint8Array> {
  const decoder = new TextDecoder(encoding, { fatal: true }), encoder = new TextEncoder();
  const decode = (chunk?: Uint8Array): Uint8Array => {
    try {
      return encoder.encode(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw invalidText(name, encoding, firstInvalidLine(file, encoding));
    }
  };
  for (const chunk of chunksOf(file)) {
    const text = decode(chunk);
    if (encoding.startsWith("utf-16") && text.includes(0)) throw invalidText(name, encoding, 1);
    yield text;
  }
  yield decode();
}

function firstInvalidLine(file: ReadableFile, encoding: string): number {
  const decoder = new TextDecoder(encoding);
  let feeds = 0, returns = 0;
  for (const chunk of chunksOf(file)) {
    const [valid, rest] = decoder.decode(chunk, { stream: true }).split("\ufffd", 2);
    feeds += valid.split("\n").length - 1;
    if (feeds === 0) returns += valid.split("\r").length - 1;
    if (rest !== undefined) break;
  }
  return 1 + (feeds || returns);
}

/** Whether well-formed characters beyond ASCII are as many as the broken ones. */
function isMostlyUtf8(file: ReadableFile): boolean {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let balance = 0;
  for (const chunk of chunksOf(file)) {
    const text = decoder.decode(chunk, { stream: true });
    if (text.startsWith("\ufeff")) return true;
    for (const character of text.replace(/[\0-\x7f]+/g, "")) {
      balance += character === "\ufffd" ? -1 : 1;
    }
  }
  return balance - decoder.decode().length >= 0;
}

function invalidText(name: string, encoding: string, line: number): PulseError {
  const message = `${name}, line ${grouped(line)}: the text is not valid ${encoding}; ` +
    "mend it, or name its encoding with --encoding";
  return pulseError("PULSE_IMPORT_ENCODING", message, { encoding, line });
}
