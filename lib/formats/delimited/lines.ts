import type { ReadableFile } from "../../storage/file-system.ts";
import { CR, LF } from "./ascii.ts";

const WINDOW_BYTES = 1 << 16;

/** The position after `count` line ends from `start`, or `end` if there are fewer. */
export function skipLines(file: ReadableFile, start: number, end: number, count: number): number {
  if (count === 0) return start;
  const window = new Uint8Array(WINDOW_BYTES);
  let previous = 0;
  for (let position = start; position < end; position += WINDOW_BYTES) {
    const bytes = window.subarray(0, Math.min(WINDOW_BYTES, end - position));
    file.readAt(bytes, position);
    for (let i = 0; i < bytes.length; i++) {
      const lineStarts = previous === LF || (previous === CR && bytes[i] !== LF);
      if (lineStarts && --count === 0) return position + i;
      previous = bytes[i];
    }
  }
  return end;
}
