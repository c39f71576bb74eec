import { MAX_TEXT_BYTES } from "../../codec/layout.ts";
import type { GrowingDictionary } from "../../column/growing-dictionary.ts";
import type { Pattern } from "./pattern.ts";

const encoder = new TextEncoder();
const bytes = new Uint8Array(MAX_TEXT_BYTES);
/** Of xoroshiro64** (Blackman and Vigna), which each row seeds anew. */
const state = new Int32Array(2);

/** Draws a text for each pair of random `words`, and puts its id in `ids`. */
export function drawTexts(
  pattern: Pattern,
  words: Int32Array,
  dictionary: GrowingDictionary,
  ids: Float64Array,
): void {
  for (let row = 0; row < ids.length; row++) {
    state[0] = words[2 * row];
    state[1] = words[2 * row + 1];
    ids[row] = dictionary.intern(bytes, 0, write(pattern, 0));
  }
}

/** Returns where the text ends. */
function write(pattern: Pattern, at: number): number {
  switch (pattern.kind) {
    case "character": {
      const point = pattern.choices[below(pattern.choices.length)];
      if (point >= 0x80) {
        return at + encoder.encodeInto(String.fromCodePoint(point), bytes.subarray(at)).written;
      }
      bytes[at] = point;
      return at + 1;
    }
    case "sequence":
      for (const part of pattern.parts) at = write(part, at);
      return at;
    case "choice":
      return write(pattern.parts[below(pattern.parts.length)], at);
    case "repeat":
      for (let left = pattern.min + below(pattern.max - pattern.min + 1); left > 0; left--) {
        at = write(pattern.part, at);
      }
      return at;
  }
}

function below(count: number): number {
  if (count === 1) return 0;
  const first = state[0], second = state[1] ^ first, mixed = Math.imul(first, 0x9e3779bb);
  state[0] = (first << 26 | first >>> 6) ^ second ^ second << 9;
  state[1] = second << 13 | second >>> 19;
  return (Math.imul(mixed << 5 | mixed >>> 27, 5) >>> 0) * 2 ** -32 * count | 0;
}
