const MOST_DIGIT_BITS = 11;

/** Rows with a sort word each, and the spare room that sorting them needs. */
export class RadixSorter {
  readonly rows: Int32Array;
  readonly words: Int32Array;
  readonly #starts = new Int32Array(1 << MOST_DIGIT_BITS);
  #spare: Pairs = { words: new Int32Array(0), rows: new Int32Array(0) };

  /** Sorts `rows` in place. */
  constructor(rows: Int32Array) {
    this.rows = rows;
    this.words = new Int32Array(rows.length);
  }

  /** Orders a stretch of `rows` and `words` by the words, as unsigned. Equal ones keep their order. */
  sort(start: number, end: number): void {
    const own = { words: this.words.subarray(start, end), rows: this.rows.subarray(start, end) };
    if (isAscending(own.words)) return;
    const length = end - start, varying = varyingBits(own.words);
    const lowest = 31 - Math.clz32(varying & -varying), bits = 32 - Math.clz32(varying) - lowest;
    const passes = Math.ceil(bits / Math.min(MOST_DIGIT_BITS, 32 - Math.clz32(length)));
    const digitBits = Math.ceil(bits / passes), starts = this.#starts.subarray(0, 1 << digitBits);
    if (this.#spare.rows.length < length) {
      this.#spare = { words: new Int32Array(length), rows: new Int32Array(length) };
    }
    let from = own, to = this.#spare;
    for (let shift = lowest; shift < lowest + bits; shift += digitBits) {
      countDigits(from.words, length, shift, starts.fill(0));
      accumulate(starts);
      scatter(from, length, shift, starts, to);
      [from, to] = [to, from];
    }
    if (from === own) return;
    own.words.set(from.words.subarray(0, length));
    own.rows.set(from.rows.subarray(0, length));
  }

  /** Where the run of equal words that begins at `start` ends, which is `end` at the latest. */
  endOfRun(start: number, end: number): number {
    const { words } = this, word = words[start];
    while (++start < end && words[start] === word);
    return start;
  }
}

interface Pairs {
  readonly words: Int32Array;
  readonly rows: Int32Array;
}

function isAscending(words: Int32Array): boolean {
  for (let i = 1; i < words.length; i++) if (words[i] >>> 0 < words[i - 1] >>> 0) return false;
  return true;
}

function varyingBits(words: Int32Array): number {
  const first = words[0];
  let bits = 0;
  for (let i = 1; i < words.length; i++) bits |= words[i] ^ first;
  return bits;
}

function countDigits(words: Int32Array, length: number, shift: number, counts: Int32Array): void {
  const mask = counts.length - 1;
  for (let i = 0; i < length; i++) counts[(words[i] >>> shift) & mask]++;
}

/** Turns counts into where each digit's rows begin. */
function accumulate(counts: Int32Array): void {
  for (let digit = 0, start = 0; digit < counts.length; digit++) {
    const count = counts[digit];
    counts[digit] = start;
    start += count;
  }
}

function scatter(from: Pairs, length: number, shift: number, starts: Int32Array, to: Pairs): void {
  const { words, rows } = from, { words: toWords, rows: toRows } = to, mask = starts.length - 1;
  for (let i = 0; i < length; i++) {
    const word = words[i], place = starts[(word >>> shift) & mask]++;
    toWords[place] = word;
    toRows[place] = rows[i];
  }
}

/** 0, 1, 2, … */
export function sequence(length: number): Int32Array {
  const rows = new Int32Array(length);
  for (let row = 0; row < length; row++) rows[row] = row;
  return rows;
}
