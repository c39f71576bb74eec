import { type Hypothesis, type Interval, tInterval, tPValue } from "./inference.ts";
import { pooledVariance, type Sample, varianceOf } from "./sample.ts";

/** A mean or a difference of means, with its standard error. */
export interface Estimate {
  readonly value: number;
  readonly error: number;
  readonly df: number;
  /** The standard deviation that Cohen's d is measured in. */
  readonly deviation: number;
}

interface TTest {
  readonly t: number;
  readonly p: number;
  readonly interval: Interval;
  readonly cohensD: number;
}

export function meanEstimate(sample: Sample): Estimate {
  const deviation = Math.sqrt(varianceOf(sample));
  const error = deviation / Math.sqrt(sample.n);
  return { value: sample.mean, error, df: sample.n - 1, deviation };
}

export function studentEstimate(first: Sample, second: Sample): Estimate {
  const { variance, df } = pooledVariance([first, second]), deviation = Math.sqrt(variance);
  const error = deviation * Math.sqrt(1 / first.n + 1 / second.n);
  return { value: first.offset - second.offset, error, df, deviation };
}

export function welchEstimate(first: Sample, second: Sample): Estimate {
  const a = varianceOf(first) / first.n, b = varianceOf(second) / second.n;
  const df = 1 / ((a / (a + b)) ** 2 / (first.n - 1) + (b / (a + b)) ** 2 / (second.n - 1));
  return { ...studentEstimate(first, second), error: Math.sqrt(a + b), df };
}

/** Tests whether the estimate's true value is `mu`. */
export function tTest(estimate: Estimate, mu: number, hypothesis: Hypothesis): TTest {
  const { value, error, df, deviation } = estimate, t = (value - mu) / error;
  return {
    t,
    p: tPValue(t, df, hypothesis.alternative),
    interval: tInterval(value, error, df, hypothesis),
    cohensD: (value - mu) / deviation,
  };
}
