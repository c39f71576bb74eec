const DIGIT_BITS = 11;

/** Rows with a sort word each, and the spare room that sorting them needs. */
export class RadixSorter {
  words: Uint32Array;
  rows: Int32Array;
  #spareWords: Uint32Array | undefined;
  #spareRows: Int32Array | undefined;

  /** Takes over `rows`. */
  constructor(rows: Int32Array) {
    this.rows = rows;
    this.words = new Uint32Array(rows.length);
  }

  /** Orders `rows` and `words` by the low `bits` of the words. Equal words keep their order. */
  sort(bits: number): void {
    if (isAscending(this.words)) return;
    const passes = Math.ceil(bits / DIGIT_BITS), digitBits = Math.ceil(bits / passes);
    const starts = new Int32Array(1 << digitBits);
    for (let shift = 0; shift < bits; shift += digitBits) {
      const { words, rows } = this;
      if (!findStarts(words, shift, starts)) continue;
      this.words = this.#spareWords ?? new Uint32Array(rows.length);
      this.rows = this.#spareRows ?? new Int32Array(rows.length);
      scatter(words, rows, shift, starts, this.words, this.rows);
      this.#spareWords = words;
      this.#spareRows = rows;
    }
  }
}

function isAscending(words: Uint32Array): boolean {
  for (let i = 1; i < words.length; i++) if (words[i] < words[i - 1]) return false;
  return true;
}

/** Where each digit's rows begin. False if all rows have one digit. */
function findStarts(words: Uint32Array, shift: number, starts: Int32Array): boolean {
  const mask = starts.length - 1;
  starts.fill(0);
  for (let i = 0; i < words.length; i++) starts[(words[i] >>> shift) & mask]++;
  for (let digit = 0, start = 0; digit <= mask; digit++) {
    const count = starts[digit];
    if (count === words.length) return false;
    starts[digit] = start;
    start += count;
  }
  return true;
}

function scatter(
  words: Uint32Array,
  rows: Int32Array,
  shift: number,
  starts: Int32Array,
  toWords: Uint32Array,
  toRows: Int32Array,
): void {
  const mask = starts.length - 1;
  for (let i = 0; i < words.length; i++) {
    const word = words[i], to = starts[(word >>> shift) & mask]++;
    toWords[to] = word;
    toRows[to] = rows[i];
  }
}

/** 0, 1, 2, … */
export function sequence(length: number): Int32Array {
  const rows = new Int32Array(length);
  for (let row = 0; row < length; row++) rows[row] = row;
  return rows;
}
