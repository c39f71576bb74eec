/** What bounds the time, the stack and the memory that one expression can take. */
export const LIMITS = {
  characters: 100_000,
  numberCharacters: 400,
  /** Brackets, calls, signs and `? :` inside each other. */
  nesting: 200,
  /** Operators that each take the result of the one before, as in `a + b + c`. */
  chain: 500,
  /** Steps that each need a buffer. The constants of an `in` list need none. */
  steps: 5_000,
  patternCharacters: 2_000,
  patternInstructions: 10_000,
  /** The same as for a cell of a file. */
  textBytes: 65_535,
  allTextBytes: 512 * 2 ** 20,
} as const;
