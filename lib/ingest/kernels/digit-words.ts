/** Up to eight digits at once, as the bytes of a 64-bit word. */

import { all, type Code } from "../../wasm/code.ts";
import type { Variable } from "../../wasm/module.ts";
import { int, long, type Term } from "../../wasm/terms.ts";

const EACH_BYTE = 0x0101010101010101n;

/** The `count` bytes at `address`, from 1 to 8, as the values of digits after leading zeros. */
export function digitWord(address: Term, count: Term): Code {
  const unused = long.fromInt(int.sub(64, int.shiftLeft(count, 3)));
  return long.shiftLeft(long.xor(long.loads[8](address), 0x30n * EACH_BYTE), unused);
}

/** Whether some byte of the word was not a digit. */
export function hasNonDigit(word: Variable): Code {
  const carries = long.or(word, long.add(word, 0x76n * EACH_BYTE));
  return long.unequal(long.and(carries, 0x80n * EACH_BYTE), 0);
}

/** Turns a word of digits into its number: pairs first, then fours, then all eight. */
export function joinDigits(word: Variable): Code {
  const join = (value: Term, weight: bigint, bits: bigint): Code =>
    word.set(long.shiftRight(long.mul(value, weight << bits | 1n), bits));
  return all(
    join(word, 10n, 8n),
    join(long.and(word, 0x00ff00ff00ff00ffn), 100n, 16n),
    join(long.and(word, 0x0000ffff0000ffffn), 10_000n, 32n),
  );
}
