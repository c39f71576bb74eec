/** The distributions as plain data, light enough for the manifest to load. */

import type { Kind } from "../column/field-type.ts";
import type { DistributionName, SynthParams } from "./types.ts";

export interface DistributionParameter {
  readonly name: keyof SynthParams;
  readonly description: string;
  readonly default?: number;
  readonly required?: true;
  /** Another name that it may be given under. */
  readonly alias?: keyof SynthParams;
}

export interface DistributionInfo {
  readonly name: DistributionName;
  readonly description: string;
  readonly parameters: readonly DistributionParameter[];
  /** The kinds of field type that it suits. */
  readonly types: readonly Kind[];
}

const NUMBERS: readonly Kind[] = ["integer", "float", "decimal"];
const TIMES: readonly Kind[] = ["date", "timestamp"];
const ALL: readonly Kind[] = [...NUMBERS, "boolean", ...TIMES, "text"];

const CLAMP: readonly DistributionParameter[] = [
  { name: "min", description: "Smaller values are raised to this." },
  { name: "max", description: "Larger values are lowered to this." },
];

export const DISTRIBUTIONS: readonly DistributionInfo[] = [
  {
    name: "bernoulli",
    description: "True or 1 with a given chance, else false or 0.",
    parameters: [{ name: "p", description: "The chance, from 0 to 1.", default: 0.5 }],
    types: ["boolean", ...NUMBERS],
  },
  {
    name: "constant",
    description: "One value in every row.",
    parameters: [{ name: "value", description: "The value.", required: true }],
    types: ALL,
  },
  {
    name: "exponential",
    description: "Waiting times, with the mean 1 / lambda.",
    parameters: [{ name: "lambda", description: "The rate, above 0.", default: 1 }, ...CLAMP],
    types: NUMBERS,
  },
  {
    name: "lognormal",
    description: "Positive, skewed values whose logarithm is normal.",
    parameters: [
      { name: "mu", description: "The mean of the logarithm.", default: 0 },
      { name: "sigma", description: "The deviation of the logarithm, above 0.", default: 1 },
      ...CLAMP,
    ],
    types: NUMBERS,
  },
  {
    name: "monotonic_from",
    description: "A sequence without gaps, such as an id.",
    parameters: [
      { name: "start", description: "The first value.", default: 0, alias: "from" },
      { name: "step", description: "In days for dates, and seconds for timestamps.", default: 1 },
    ],
    types: [...NUMBERS, ...TIMES],
  },
  {
    name: "normal",
    description: "The bell curve.",
    parameters: [
      { name: "mean", description: "The mean.", default: 0 },
      { name: "std", description: "The standard deviation, above 0.", default: 1 },
      ...CLAMP,
    ],
    types: NUMBERS,
  },
  {
    name: "pareto",
    description: "A power law, with a heavy upper tail.",
    parameters: [
      { name: "xm", description: "The smallest value, above 0.", default: 1 },
      { name: "alpha", description: "The shape, above 0. Smaller is heavier.", default: 1.5 },
      ...CLAMP,
    ],
    types: NUMBERS,
  },
  {
    name: "poisson",
    description: "Counts of independent events.",
    parameters: [
      { name: "lambda", description: "The mean, above 0 and at most 1e9.", default: 1 },
      ...CLAMP,
    ],
    types: NUMBERS,
  },
  {
    name: "regex",
    description: "Text that matches a regular expression.",
    parameters: [
      { name: "pattern", description: "The regular expression.", required: true },
      { name: "max_repeat", description: "The most repeats of *, + and {n,}.", default: 8 },
    ],
    types: ["text"],
  },
  {
    name: "uniform",
    description: "Every value of a range alike. Integers and decimals include both ends.",
    parameters: [
      { name: "min", description: "The lower end.", default: 0, alias: "from" },
      { name: "max", description: "The upper end.", default: 1, alias: "to" },
    ],
    types: NUMBERS,
  },
  {
    name: "uniform_date",
    description: "Every day, or every second, of a range alike. Both ends are included.",
    parameters: [
      { name: "start", description: "An ISO date or time.", required: true, alias: "from" },
      { name: "end", description: "An ISO date or time.", required: true, alias: "to" },
    ],
    types: TIMES,
  },
  {
    name: "weighted_categorical",
    description: "One of a list of values.",
    parameters: [
      { name: "values", description: "The values, unless `weights` is an object." },
      {
        name: "weights",
        description: "A list with a weight for each value, or an object of value to weight. " +
          "They need not add up to 1. The default is equal weights.",
      },
    ],
    types: ALL,
  },
];
