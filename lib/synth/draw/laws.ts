/** Every distribution is drawn through its quantile function, which is what lets a copula tie any two. */

import type { NumberLaw } from "../plan.ts";
import { Intervals } from "./intervals.ts";
import { toNormalScores } from "./normal-scores.ts";

/** Replaces shares, strictly between 0 and 1, by their quantiles. */
export type Quantiles = (x: Float64Array) => void;

export function quantilesOf(law: NumberLaw): Quantiles {
  switch (law.kind) {
    case "uniform":
      return (x) => uniform(x, law.min, law.max);
    case "normal":
      return (x) => stretch(toNormalScores(x), law.mean, law.std);
    case "lognormal":
      return (x) => exponentiate(toNormalScores(x), law.mu, law.sigma);
    case "exponential":
      return (x) => stretch(waitingTimes(x), 0, 1 / law.lambda);
    case "pareto":
      // Math.pow may differ between platforms in its last bit.
      return (x) => stretch(exponentiate(waitingTimes(x), 0, 1 / law.alpha), 0, law.xm);
    case "poisson":
      return poisson(law.lambda);
    case "curve":
      return curve(law.shares, law.values);
  }
}

function uniform(x: Float64Array, min: number, max: number): void {
  for (let i = 0; i < x.length; i++) x[i] = (1 - x[i]) * min + x[i] * max;
}

function stretch(x: Float64Array, shift: number, scale: number): void {
  for (let i = 0; i < x.length; i++) x[i] = shift + scale * x[i];
}

function exponentiate(x: Float64Array, shift: number, scale: number): Float64Array {
  for (let i = 0; i < x.length; i++) x[i] = Math.exp(shift + scale * x[i]);
  return x;
}

function waitingTimes(x: Float64Array): Float64Array {
  for (let i = 0; i < x.length; i++) x[i] = -Math.log(1 - x[i]);
  return x;
}

/** Exact for any mean: a table of every count whose chance a 52-bit share can tell from 0. */
function poisson(lambda: number): Quantiles {
  const mode = Math.floor(lambda), reach = Math.ceil(9 * Math.sqrt(lambda)) + 30;
  const first = Math.max(0, mode - reach), weights = new Float64Array(mode + reach - first);
  weights[mode - first] = 1;
  for (let k = mode + 1; k < mode + reach; k++) {
    weights[k - first] = weights[k - first - 1] * lambda / k;
  }
  for (let k = mode; k > first; k--) weights[k - first - 1] = weights[k - first] * k / lambda;
  const counts = Intervals.ofWeights(weights);
  return (x) => {
    for (let i = 0; i < x.length; i++) x[i] = first + counts.find(x[i]);
  };
}

function curve(shares: Float64Array, values: Float64Array): Quantiles {
  const pieces = new Intervals(shares.subarray(1));
  return (x) => {
    for (let i = 0; i < x.length; i++) {
      const at = pieces.find(x[i]), low = values[at], high = values[at + 1];
      const t = (x[i] - shares[at]) / (shares[at + 1] - shares[at]);
      x[i] = low === high ? low : (1 - t) * low + t * high;
    }
  };
}
