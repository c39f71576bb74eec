/** What a message says about a place in a file. The file is read again, so reading keeps no count. */

import { quote } from "../../errors/wording.ts";
import { readBytes } from "../../storage/file-access.ts";
import type { ReadableFile } from "../../storage/file-system.ts";
import { type JsonFault, LINE_FEED, RETURN } from "./syntax.ts";

const SHOWN_BYTES = 24;

/** Counts characters from 1, without a byte-order mark. */
export function columnAt(file: ReadableFile, position: number): number {
  let column = 1;
  for (let end = position, step = 256; end > 0; end -= step, step = Math.min(step * 2, 1 << 20)) {
    const bytes = readBytes(file, Math.max(end - step, 0), Math.min(step, end));
    for (let at = bytes.length - 1; at >= 0; at--) {
      const byte = bytes[at];
      if (byte === LINE_FEED || byte === RETURN) return column;
      const isMark = byte === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf;
      if ((byte & 0xc0) !== 0x80 && !isMark) column++;
    }
  }
  return column;
}

export function describeFault(file: ReadableFile, position: number, fault: JsonFault): string {
  if (!fault.expected) return fault.problem;
  const bytes = readBytes(file, position, Math.min(SHOWN_BYTES, file.size - position));
  const [text] = new TextDecoder().decode(bytes, { stream: true }).split(/[\r\n]/);
  const found = text !== "" ? quote(text) : `the end of the ${bytes.length > 0 ? "line" : "file"}`;
  return `expected ${fault.problem}, found ${found}`;
}
