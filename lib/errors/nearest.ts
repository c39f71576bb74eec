import { distance } from "fastest-levenshtein";
import { quote } from "./wording.ts";

const LONGEST_COMPARED = 200;
/** A name that differs in more than this share of its letters would only mislead. */
const MOST_EDITS = 0.7;

/** The candidate that `wanted` most likely meant, if any is near. A shared stem counts for more than length. */
export function nearest(wanted: string, candidates: Iterable<string>): string | undefined {
  const target = wanted.slice(0, LONGEST_COMPARED).toLowerCase();
  let best: string | undefined;
  let bestScore = MOST_EDITS;
  for (const candidate of candidates) {
    const folded = candidate.slice(0, LONGEST_COMPARED).toLowerCase();
    const contained = Math.min(folded.length, target.length) >= 3 &&
      (folded.includes(target) || target.includes(folded));
    const edits = distance(target, folded) / Math.max(target.length, folded.length, 1);
    const score = contained || folded.startsWith(target) ? edits / 2 : edits;
    if (score < bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}

/** From 0 for nothing in common to 1 for the same, whatever the case. */
export function similarity(left: string, right: string): number {
  const [a, b] = [left, right].map((text) => text.slice(0, LONGEST_COMPARED).toLowerCase());
  return 1 - distance(a, b) / Math.max(a.length, b.length, 1);
}

/** The tail of a message that offers `suggestion`. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? "" : `; did you mean ${quote(suggestion)}?`;
}
