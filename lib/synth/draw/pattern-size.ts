import type { Pattern } from "./pattern.ts";

/** What drawing from a pattern costs. */
export interface PatternSize {
  /** The bytes of its longest text, and of an average one. */
  readonly longest: number;
  readonly mean: number;
  /** The most parts that one draw visits, which empty ones add to as well. */
  readonly steps: number;
  /** At least the number of different texts. */
  readonly variety: number;
}

export function sizeOf(pattern: Pattern): PatternSize {
  if (pattern.kind === "character") {
    const highest = pattern.choices.reduce((a, b) => Math.max(a, b));
    const bytes = highest < 0x80 ? 1 : highest < 0x800 ? 2 : highest < 0x10000 ? 3 : 4;
    return { longest: bytes, mean: bytes, steps: 1, variety: pattern.choices.length };
  }
  if (pattern.kind === "repeat") {
    const { min, max } = pattern, part = sizeOf(pattern.part);
    if (max === 0) return { longest: 0, mean: 0, steps: 1, variety: 1 };
    return {
      longest: part.longest * max,
      mean: part.mean * (min + max) / 2,
      steps: 1 + part.steps * max,
      variety: (max - min + 1) * part.variety ** max,
    };
  }
  const sizes = pattern.parts.map(sizeOf);
  const sum = (key: keyof PatternSize): number => sizes.reduce((n, size) => n + size[key], 0);
  const most = (key: keyof PatternSize): number => Math.max(...sizes.map((size) => size[key]));
  return pattern.kind === "choice"
    ? {
      longest: most("longest"),
      mean: sum("mean") / sizes.length,
      steps: 1 + most("steps"),
      variety: sum("variety"),
    }
    : {
      longest: sum("longest"),
      mean: sum("mean"),
      steps: 1 + sum("steps"),
      variety: sizes.reduce((product, { variety }) => product * variety, 1),
    };
}
