import { ZERO } from "../../formats/delimited/ascii.ts";
import { Cursor } from "./cursor.ts";
import type { Reading, Style } from "./reading.ts";

/** False, then true. */
const WORDS = ["false", "true"];
const DECLARED_WORDS = [...WORDS, "no", "yes", "f", "t", "n", "y"];

const cursor = new Cursor();

/** Reads `true` and `false`, and under a schema also `yes`, `t`, `y`, `1` and their opposites. */
export class BooleanReading implements Reading {
  constructor(readonly style: Style & { family: "boolean" }) {}

  read(bytes: Uint8Array, start: number, end: number): number {
    const { declared } = this.style, digit = bytes[start] - ZERO;
    if (declared && end - start === 1 && (digit === 0 || digit === 1)) return digit;
    cursor.open(bytes, start, end);
    const index = cursor.word(declared ? DECLARED_WORDS : WORDS);
    return index >= 0 && cursor.done ? index & 1 : NaN;
  }
}
