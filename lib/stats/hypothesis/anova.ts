import { fUpperTail } from "../distributions/sampling.ts";
import { joinSamples, type Sample, sumOf, varianceOf } from "./sample.ts";

export interface FTest {
  readonly f: number;
  readonly p: number;
  readonly dfBetween: number;
  readonly dfWithin: number;
}

export interface OneWayAnova extends FTest {
  readonly ssBetween: number;
  readonly ssWithin: number;
}

interface WelchAnova extends FTest {
  readonly weights: number[];
  readonly weightedMean: number;
}

export function fTest(f: number, dfBetween: number, dfWithin: number): FTest {
  return { f, p: fUpperTail(f, dfBetween, dfWithin), dfBetween, dfWithin };
}

export function oneWayAnova(samples: readonly Sample[]): OneWayAnova {
  const all = joinSamples(samples);
  const ssBetween = sumOf(samples, ({ n, offset }) => n * (offset - all.offset) ** 2);
  const ssWithin = sumOf(samples, ({ squares }) => squares);
  const dfBetween = samples.length - 1, dfWithin = all.n - samples.length;
  const f = (ssBetween / dfBetween) / (ssWithin / dfWithin);
  return { ...fTest(f, dfBetween, dfWithin), ssBetween, ssWithin };
}

/** Welch (1951). */
export function welchAnova(samples: readonly Sample[]): WelchAnova {
  const k = samples.length, weight = (sample: Sample): number => sample.n / varianceOf(sample);
  const total = sumOf(samples, weight), share = (sample: Sample): number => weight(sample) / total;
  const centre = sumOf(samples, (sample) => share(sample) * sample.offset);
  const between = sumOf(samples, (sample) => weight(sample) * (sample.offset - centre) ** 2);
  const lambda = sumOf(samples, (each) => (1 - share(each)) ** 2 / (each.n - 1)) / (k * k - 1);
  return {
    ...fTest(between / (k - 1) / (1 + 2 * (k - 2) * lambda), k - 1, 1 / (3 * lambda)),
    weights: samples.map(weight),
    weightedMean: sumOf(samples, (sample) => share(sample) * sample.mean),
  };
}

/** Hays's ω² from F and the count of values. A negative estimate counts as 0. */
export function omegaSquared({ f, dfBetween }: FTest, n: number): number {
  return Math.max(0, 1 / (1 + n / (dfBetween * (f - 1))));
}
