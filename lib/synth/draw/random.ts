/**
 * Random numbers that are a function of the seed, a stream, the row and the attempt, so that any
 * thread can draw any row. What a seed gives is part of the product: fixtures rely on it.
 */

/** The two words of a stream's key. */
export type Key = readonly [number, number];

const PARITY = 0x1bd11bda;
const WORDS = new Int32Array(2);

/**
 * Threefry-2x32 with 13 rounds (Salmon, Moraes, Dror and Shaw, 2011), of the counters
 * `(counters[i], second)`. The two words of each result go to `words`.
 */
export function threefry(key: Key, counters: Int32Array, second: number, words: Int32Array): void {
  const k0 = key[0] | 0, k1 = key[1] | 0, k2 = k0 ^ k1 ^ PARITY;
  // deno-fmt-ignore
  for (let i = 0; i < counters.length; i++) {
    let a = counters[i] + k0 | 0, b = second + k1 | 0;
    a = a + b | 0; b = (b << 13 | b >>> 19) ^ a;
    a = a + b | 0; b = (b << 15 | b >>> 17) ^ a;
    a = a + b | 0; b = (b << 26 | b >>> 6) ^ a;
    a = a + b | 0; b = (b << 6 | b >>> 26) ^ a;
    a = a + k1 | 0; b = b + k2 + 1 | 0;
    a = a + b | 0; b = (b << 17 | b >>> 15) ^ a;
    a = a + b | 0; b = (b << 29 | b >>> 3) ^ a;
    a = a + b | 0; b = (b << 16 | b >>> 16) ^ a;
    a = a + b | 0; b = (b << 24 | b >>> 8) ^ a;
    a = a + k2 | 0; b = b + k0 + 2 | 0;
    a = a + b | 0; b = (b << 13 | b >>> 19) ^ a;
    a = a + b | 0; b = (b << 15 | b >>> 17) ^ a;
    a = a + b | 0; b = (b << 26 | b >>> 6) ^ a;
    a = a + b | 0; b = (b << 6 | b >>> 26) ^ a;
    a = a + k0 | 0; b = b + k1 + 3 | 0;
    a = a + b | 0; b = (b << 17 | b >>> 15) ^ a;
    words[2 * i] = a;
    words[2 * i + 1] = b;
  }
}

/** The key of the stream that serves one `purpose` for the field `name`. */
export function streamKey(seed: bigint, purpose: string, name: string): Key {
  let key: Key = [Number(BigInt.asIntN(32, seed)), Number(seed >> 32n)];
  const text = `${purpose}:${name}`, counter = new Int32Array(1);
  for (let i = 0; i < text.length; i++) {
    counter[0] = text.charCodeAt(i);
    threefry(key, counter, i, WORDS);
    key = [WORDS[0], WORDS[1]];
  }
  return key;
}

let buffer = new Int32Array(0);

/** Two random words for each row, valid until the next call. */
export function randomWords(key: Key, rows: Int32Array, attempt: number): Int32Array {
  if (buffer.length < 2 * rows.length) buffer = new Int32Array(2 * rows.length);
  threefry(key, rows, attempt, buffer);
  return buffer;
}

/** Fills `out` with a number strictly between 0 and 1 for each row, of 52 random bits. */
export function uniforms(
  key: Key,
  rows: Int32Array,
  attempt: number,
  out: Float64Array,
): Float64Array {
  const words = randomWords(key, rows, attempt);
  for (let i = 0; i < out.length; i++) {
    out[i] = ((words[2 * i] >>> 6) * 2 ** 26 + (words[2 * i + 1] >>> 6) + 0.5) * 2 ** -52;
  }
  return out;
}
