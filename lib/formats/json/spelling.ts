/** From checked JSON to the text of a cell. The text is never longer, so it replaces the JSON. */

import { BACKSLASH, hexValue, QUOTE, SPACE } from "./syntax.ts";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

const CONTROLS = new Map([[0x62, 8], [0x66, 12], [0x6e, 10], [0x72, 13], [0x74, 9]]);
const REPLACEMENT = 0xfffd;

/** The string whose quotes are the first and the last of `bytes[start .. end)`. */
export function stringAt(bytes: Uint8Array, start: number, end: number): string {
  return JSON.parse(decoder.decode(bytes.subarray(start, end))).toWellFormed();
}

/**
 * Undoes the escapes in `bytes[start .. end)`, and returns the new end. Half a surrogate pair has
 * no UTF-8, so it becomes U+FFFD.
 */
export function unescape(
  bytes: Uint8Array,
  start: number,
  end: number,
  onHalfPair: () => void,
): number {
  let to = start;
  for (let at = start; at < end;) {
    if (bytes[at] !== BACKSLASH) {
      bytes[to++] = bytes[at++];
    } else if (bytes[at + 1] !== 0x75) {
      bytes[to++] = CONTROLS.get(bytes[at + 1]) ?? bytes[at + 1];
      at += 2;
    } else {
      let point = unitAt(bytes, at);
      at += 6;
      if (point >> 10 === 0x36 && at < end && unitAt(bytes, at) >> 10 === 0x37) {
        point = 0x10000 + ((point & 0x3ff) << 10 | unitAt(bytes, at) & 0x3ff);
        at += 6;
      } else if (point >> 11 === 0x1b) {
        point = REPLACEMENT;
        onHalfPair();
      }
      to = putUtf8(bytes, to, point);
    }
  }
  return to;
}

/** The code unit of the `\uXXXX` at `at`, or 0 if something else is there. */
function unitAt(bytes: Uint8Array, at: number): number {
  if (bytes[at] !== BACKSLASH || bytes[at + 1] !== 0x75) return 0;
  let unit = 0;
  for (let i = at + 2; i < at + 6; i++) unit = unit << 4 | hexValue(bytes[i]);
  return unit;
}

function putUtf8(bytes: Uint8Array, at: number, point: number): number {
  const following = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  bytes[at++] = following === 0 ? point : 0xff80 >> following | point >> 6 * following;
  for (let i = following - 1; i >= 0; i--) bytes[at++] = 0x80 | point >> 6 * i & 0x3f;
  return at;
}

/**
 * Takes the white space and the needless escapes out of a list, so that its text does not depend
 * on the program that saved it. Returns the new end.
 */
export function compact(bytes: Uint8Array, start: number, end: number): number {
  let to = start;
  for (let at = start; at < end;) {
    if (bytes[at] !== QUOTE) {
      if (bytes[at] > SPACE) bytes[to++] = bytes[at];
      at++;
      continue;
    }
    let close = at + 1, escaped = false;
    for (; bytes[close] !== QUOTE; close++) {
      if (bytes[close] === BACKSLASH) escaped = true, close++;
    }
    if (escaped) {
      const plain = JSON.stringify(JSON.parse(decoder.decode(bytes.subarray(at, close + 1))));
      to += encoder.encodeInto(plain, bytes.subarray(to, close + 1)).written;
      at = close + 1;
    }
    while (at <= close) bytes[to++] = bytes[at++];
  }
  return to;
}
