/**
 * A seeded shuffle that finds any row's place on its own, so threads need share nothing. What a
 * seed gives is part of the product: saved requests rely on it.
 */

const ROUNDS = 6;
const FEWEST_HALF_BITS = 2;

/** The finaliser of MurmurHash3. */
function scramble(word: number): number {
  word = Math.imul(word ^ word >>> 16, 0x85ebca6b);
  word = Math.imul(word ^ word >>> 13, 0xc2b2ae35);
  return word ^ word >>> 16;
}

/** A random word for each safe integer `seed` and each `stream` of it. */
export function randomWord(seed: number, stream: number): number {
  const mixed = scramble(scramble(Math.floor(seed / 2 ** 32) + 0x9e3779b9 | 0) ^ seed);
  return scramble(mixed + Math.imul(stream + 1, 0x9e3779b9) | 0) >>> 0;
}

/**
 * The place of `index` in the order of `count` items that `key` selects. A Feistel network permutes
 * a power of four, and is applied again until it lands below `count` (Black and Rogaway, 2002).
 */
export function shuffler(count: number, key: number): (index: number) => number {
  let half = 1 << FEWEST_HALF_BITS;
  while (half * half < count) half *= 2;
  // Turning by a random amount makes every place equally likely, however few the items.
  const mask = half - 1, turn = randomWord(key, 0) % count;
  return (index) => {
    let left = Math.floor(index / half) | 0, right = index & mask;
    for (;;) {
      for (let round = 1; round <= ROUNDS; round++) {
        const mixed = left ^ (scramble((right ^ key) + Math.imul(round, 0x9e3779b9) | 0) & mask);
        left = right;
        right = mixed;
      }
      const place = left * half + right;
      if (place < count) return place + turn < count ? place + turn : place + turn - count;
    }
  };
}
