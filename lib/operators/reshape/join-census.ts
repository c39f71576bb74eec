/** A pass over a join's left keys alone, which learns the size of the result before it is made. */

import type { Fold } from "../../compute/fold.ts";
import { counted, grouped } from "../../errors/wording.ts";
import type { BoundJoin } from "./bind-join.ts";
import type { JoinIndex } from "./join-index.ts";

/** A join may always give as many rows as its two sides have together. */
export const MAX_JOIN_ROWS = 1_000_000_000;

export interface Census {
  readonly leftRows: number;
  /** The rows of the result, with `unmatched`. */
  readonly rows: number;
  /** The right rows that follow all left ones, in a join that keeps them. */
  readonly unmatched: Int32Array;
}

interface Tally {
  leftRows: number;
  matchedRows: number;
  pairs: number;
  /** By the first right row of a key, whether a left row has it. */
  readonly met: Uint8Array;
}

export function censusOf(join: BoundJoin, index: JoinIndex): Fold<Census, Tally> {
  const met = new Uint8Array(index.next.length);
  const tally: Tally = { leftRows: 0, matchedRows: 0, pairs: 0, met };
  return {
    update: (batch) => count(index.find(batch), index.counts, tally),
    state: () => tally,
    merge(other) {
      for (const key of ["leftRows", "matchedRows", "pairs"] as const) tally[key] += other[key];
      for (let row = 0; row < met.length; row++) met[row] |= other.met[row];
    },
    finish() {
      const { leftRows, matchedRows, pairs } = tally, lone = leftRows - matchedRows;
      const unmatched = join.keepsRight ? unmatchedRows(met, index.next) : new Int32Array(0);
      const paired = pairs + (join.keepsLeft ? lone : 0) + unmatched.length;
      const rows = join.kind === "semi" ? matchedRows : join.kind === "anti" ? lone : paired;
      return { leftRows, rows, unmatched };
    },
  };
}

function count(firsts: Int32Array, counts: Int32Array, tally: Tally): void {
  const { met } = tally;
  let matchedRows = 0, pairs = 0;
  for (let row = 0; row < firsts.length; row++) {
    const first = firsts[row];
    if (first < 0) continue;
    met[first] = 1;
    matchedRows++;
    pairs += counts[first];
  }
  tally.leftRows += firsts.length;
  tally.matchedRows += matchedRows;
  tally.pairs += pairs;
}

function unmatchedRows(met: Uint8Array, next: Int32Array): Int32Array {
  const rows = new Int32Array(met.length);
  let count = 0;
  for (let row = 0; row < met.length; row++) {
    if (met[row] === 0) rows[count++] = row;
    else if (next[row] >= 0) met[next[row]] = 1;
  }
  return rows.slice(0, count);
}

export function refuseExplosion(
  join: BoundJoin,
  index: JoinIndex,
  { leftRows, rows }: Pick<Census, "leftRows" | "rows">,
  limit: number = MAX_JOIN_ROWS,
): void {
  const rightRows = index.next.length;
  if (rows <= Math.max(limit, leftRows + rightRows)) return;
  const cause = join.kind === "cross" ? "" : `; up to ${grouped(index.longest)} have one key`;
  throw join.scope.error(
    `the join would give ${grouped(rows)} rows, more than the limit of ${grouped(limit)} ` +
      `(${counted(leftRows, "row")} on the left and ${grouped(rightRows)} on the right${cause})`,
    "PULSE_JOIN_TOO_LARGE",
    { rows, limit },
  );
}
