/**
 * A label as the four integers by which a hash table knows it. A short label is its own key: three
 * words of bytes, and its length. A long one has its hash, 0, its length, and `LONG`.
 * `ingest/kernels/label-kernel.ts` makes the same keys and hashes.
 */

export const KEY_SIZE = 4;
const KEY_BYTES = 12;
export const LONG = KEY_BYTES + 1;
/** Those of a key's last integer that are in use. */
export const TAG_BITS = 4;
/** Bytes after the end of a label that making its key may read. */
export const KEY_OVERREAD = KEY_BYTES;

/** By length, the bytes of each word that belong to the label. */
export const MASKS = Int32Array.from({ length: LONG * KEY_SIZE }, (_, index) => {
  const bytes = (index >> 2) - (index & 3) * 4;
  return bytes <= 0 ? 0 : bytes >= 4 ? -1 : (1 << bytes * 8) - 1;
});

// The first three primes of xxHash32.
const PRIME_1 = 0x9e3779b1 | 0, PRIME_2 = 0x85ebca77 | 0, PRIME_3 = 0xc2b2ae3d | 0;
export const PRIMES: readonly number[] = [PRIME_1, PRIME_2, PRIME_3];
/** Differs from run to run, so that no file can be made to collide. Ids do not depend on it. */
export const SEED = Math.random() * 2 ** 32 | 0;

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, PRIME_1);
  return product ^ product >>> 15;
}

/** Writes the key of `length` bytes at `start` to `keys[at]`, and returns its hash. */
export function makeKey(
  view: DataView,
  start: number,
  length: number,
  keys: Int32Array,
  at: number,
): number {
  let first = 0, second = 0, third = length;
  if (length <= KEY_BYTES) {
    first = view.getInt32(start, true) & MASKS[length << 2];
    second = view.getInt32(start + 4, true) & MASKS[(length << 2) + 1];
    third = view.getInt32(start + 8, true) & MASKS[(length << 2) + 2];
  } else first = hashLong(view, start, start + length);
  keys[at] = first;
  keys[at + 1] = second;
  keys[at + 2] = third;
  keys[at + 3] = length <= KEY_BYTES ? length : LONG;
  return hashKey(first, second, third);
}

export function hashKey(first: number, second: number, third: number): number {
  const hash = Math.imul(mix(mix(SEED, first), second) ^ third, PRIME_2);
  const spread = Math.imul(hash ^ hash >>> 16, PRIME_3);
  return spread ^ spread >>> 15;
}

function hashLong(view: DataView, start: number, end: number): number {
  let hash = SEED;
  for (; start < end - 4; start += 4) hash = mix(hash, view.getInt32(start, true));
  return mix(hash, view.getInt32(end - 4, true));
}

/** For four bytes or more. */
export function sameBytes(a: DataView, i: number, b: DataView, j: number, length: number): boolean {
  const last = length - 4;
  for (let k = 0; k < last; k += 4) {
    if (a.getInt32(i + k, true) !== b.getInt32(j + k, true)) return false;
  }
  return a.getInt32(i + last, true) === b.getInt32(j + last, true);
}
