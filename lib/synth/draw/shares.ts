/** The shares, between 0 and 1, whose quantiles become the values of the fields. */

import { floatScratch } from "../../column/buffers.ts";
import { normalCdf } from "../../stats/distributions/normal.ts";
import type { Plan } from "../plan.ts";
import { toNormalScores } from "./normal-scores.ts";
import { streamKey, uniforms } from "./random.ts";

const LEAST_SHARE = 2 ** -53;

/** For one attempt at some rows, the shares of each field in turn. They lie in one reused buffer. */
export type DrawShares = (rows: Int32Array, attempt: number) => (index: number) => Float64Array;

export function shareDrawer({ seed, fields, copula, levels }: Plan): DrawShares {
  const { members = [], factor = [] } = copula ?? {}, buffer = floatScratch();
  const streams = members.map((name) => ({
    key: streamKey(seed, "score", name),
    scratch: floatScratch(),
  }));
  const own = fields.map(({ field: { name } }) => ({
    key: streamKey(seed, "value", name),
    weights: factor[members.indexOf(name)] as Float64Array | undefined,
    level: levels?.get(name),
  }));
  return (rows, attempt) => {
    const scores = streams.map(({ key, scratch }) =>
      toNormalScores(uniforms(key, rows, attempt, scratch.take(rows.length)))
    );
    return (index) => {
      const { key, weights, level } = own[index], shares = buffer.take(rows.length);
      if (weights) mix(scores, weights, shares);
      else uniforms(key, rows, attempt, shares);
      if (level) applyLevel(shares, level);
      return shares;
    };
  };
}

function mix(scores: readonly Float64Array[], weights: Float64Array, shares: Float64Array): void {
  shares.fill(0);
  for (let j = 0; j < weights.length; j++) {
    const weight = weights[j], score = scores[j];
    if (weight !== 0) { for (let i = 0; i < shares.length; i++) shares[i] += weight * score[i]; }
  }
  for (let i = 0; i < shares.length; i++) shares[i] = inside(normalCdf(shares[i]));
}

function applyLevel(shares: Float64Array, below: Float64Array): void {
  for (let i = 0; i < shares.length; i++) {
    const place = shares[i] * (below.length - 1), bin = place | 0;
    shares[i] = inside(below[bin] + (place - bin) * (below[bin + 1] - below[bin]));
  }
}

function inside(share: number): number {
  return Math.min(Math.max(share, LEAST_SHARE), 1 - LEAST_SHARE);
}
