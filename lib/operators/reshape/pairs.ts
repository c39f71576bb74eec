/** Which rows of a join's two sides go together. */

import { rowScratch } from "../../column/buffers.ts";
import type { BoundJoin } from "./bind-join.ts";
import type { JoinIndex } from "./join-index.ts";

/** Row numbers of both sides, valid until the next pairs are made. */
export interface Pairs {
  /** Absent if the pairs are the rows of the left batch, one for one. */
  readonly left?: Int32Array;
  /** -1 for none. */
  readonly right: Int32Array;
}

/** Pairs up a batch, given the first match of each of its rows, at most `most` pairs at a time. */
export type Pairer = (firsts: Int32Array, most: number) => Iterable<Pairs>;

export function multiplies({ kind }: BoundJoin, index: JoinIndex): boolean {
  return index.longest > 1 && kind !== "semi" && kind !== "anti";
}

export function pairerOf(join: BoundJoin, index: JoinIndex): Pairer {
  const lefts = rowScratch(), rights = rowScratch(), { keepsLeft } = join;
  if (multiplies(join, index)) {
    return function* (firsts, most) {
      const cursor = { row: 0, match: firsts[0] };
      while (cursor.row < firsts.length) {
        const left = lefts.take(most), right = rights.take(most);
        const count = followChains(firsts, index.next, keepsLeft, cursor, left, right);
        if (count > 0) yield { left: left.subarray(0, count), right: right.subarray(0, count) };
      }
    };
  }
  if (keepsLeft) return (firsts) => [{ right: firsts }];
  const wanted = join.kind === "anti" ? 1 : 0;
  return (firsts) => {
    if (allAlike(firsts, wanted)) return [{ right: firsts }];
    const left = lefts.take(firsts.length), right = rights.take(firsts.length);
    const count = keepAlike(firsts, wanted, left, right);
    return count ? [{ left: left.subarray(0, count), right: right.subarray(0, count) }] : [];
  };
}

/** `sign` is the sign bit: 1 for rows without a match. */
function allAlike(firsts: Int32Array, sign: number): boolean {
  for (let row = 0; row < firsts.length; row++) if (firsts[row] >>> 31 !== sign) return false;
  return true;
}

function keepAlike(firsts: Int32Array, sign: number, left: Int32Array, right: Int32Array): number {
  let count = 0;
  // Without a branch, which matches at random would mispredict.
  for (let row = 0; row < firsts.length; row++) {
    left[count] = row;
    right[count] = firsts[row];
    count += (firsts[row] >>> 31) ^ sign ^ 1;
  }
  return count;
}

/** Fills `left` and `right` from `cursor` on, moves it, and returns the count of pairs. */
function followChains(
  firsts: Int32Array,
  next: Int32Array,
  keepsLeft: boolean,
  cursor: { row: number; match: number },
  left: Int32Array,
  right: Int32Array,
): number {
  let { row, match } = cursor, count = 0;
  while (count < left.length && row < firsts.length) {
    if (match >= 0 || keepsLeft) {
      left[count] = row;
      right[count++] = match;
    }
    if (match >= 0) match = next[match];
    if (match < 0 && ++row < firsts.length) match = firsts[row];
  }
  cursor.row = row;
  cursor.match = match;
  return count;
}
