/** What the generation of synthetic data and the making of profiles take and give. */

import type { StoredTypeName } from "../column/field-type.ts";

/** A way to draw the values of a field. */
export type DistributionName =
  | "bernoulli"
  | "constant"
  | "exponential"
  | "lognormal"
  | "monotonic_from"
  | "normal"
  | "pareto"
  | "poisson"
  | "regex"
  | "uniform"
  | "uniform_date"
  | "weighted_categorical";

/** A value in a spec. Dates and times are ISO text, and any number may be text too. */
export type SynthValue = string | number | bigint | boolean;

/** Any 64-bit signed integer. Beyond ±(2^53 − 1) it must be a `bigint` or text. */
export type SynthSeed = number | bigint | string;

/** The parameters of all distributions. Each takes only its own. */
export interface SynthParams {
  /** `uniform`: its ends. Other numeric distributions: bounds that values are clamped to. */
  readonly min?: SynthValue;
  readonly max?: SynthValue;
  /** `normal` */
  readonly mean?: number;
  readonly std?: number;
  /** `lognormal`: the mean and the deviation of the logarithm. */
  readonly mu?: number;
  readonly sigma?: number;
  /** `exponential`: the rate. `poisson`: the mean. */
  readonly lambda?: number;
  /** `pareto`: the smallest value, and the shape. */
  readonly xm?: number;
  readonly alpha?: number;
  /** `bernoulli`: the chance of true, or 1. */
  readonly p?: number;
  /** `monotonic_from` and `uniform_date` */
  readonly start?: SynthValue;
  readonly step?: SynthValue;
  readonly end?: SynthValue;
  /** Other names for `start` and `end`, and for the `min` and `max` of `uniform`. */
  readonly from?: SynthValue;
  readonly to?: SynthValue;
  /** `weighted_categorical`: values with a list of weights, or only weights by value. */
  readonly values?: readonly SynthValue[];
  readonly weights?: readonly number[] | Readonly<Record<string, number>>;
  /** `regex` */
  readonly pattern?: string;
  readonly max_repeat?: number;
  /** `constant` */
  readonly value?: SynthValue;
}

/** A field to generate. Its parameters stand beside `distribution`, or in `params`. */
export interface SynthField extends SynthParams {
  readonly name: string;
  readonly type: StoredTypeName;
  readonly description?: string;
  readonly distribution: DistributionName;
  readonly params?: SynthParams;
  /** Decimals only. The defaults are 38 and 0. */
  readonly precision?: number;
  readonly scale?: number;
  /** The chance of null, from 0 to 1. Above 0 it needs a `nullable_` type. */
  readonly null_rate?: number;
}

/** A description of random rows. */
export interface SynthSpec {
  /** May be left out if the job gives `rows`. */
  readonly row_count?: number;
  readonly fields: readonly SynthField[];
  /** Conditions on a row, which is drawn again while one of them is false. */
  readonly constraints?: readonly { readonly expr: string }[];
  /** The share of draws that the constraints may reject. The default is 0.5. */
  readonly max_rejection_rate?: number;
  /** Pearson correlations between the fields `a` and `b`. */
  readonly correlations?: readonly {
    readonly a: string;
    readonly b: string;
    readonly correlation: number;
  }[];
}

/** Rows to generate from a spec. */
export interface SynthJob {
  readonly spec: SynthSpec;
  /** The `.pulse` file to write. */
  readonly output: string;
  /** Replaces the spec's `row_count`. */
  readonly rows?: number;
  /** The default is 0. */
  readonly seed?: SynthSeed;
}

/** Rows to generate from a profile. */
export interface SynthFromProfileJob {
  /** A profile, or the path of its JSON file. */
  readonly profile: Profile | string;
  /** The `.pulse` file to write. */
  readonly output: string;
  readonly rows: number;
  /** The default is 0. */
  readonly seed?: SynthSeed;
}

/** What was generated. */
export interface SynthReport {
  readonly output_path: string;
  readonly rows_generated: number;
  /** The draws that broke a constraint. */
  readonly rows_rejected: number;
  /** Text beyond ±(2^53 − 1). */
  readonly seed: number | string;
}

/** A table to profile. */
export interface ProfileJob {
  /** A `.pulse` file, any importable file, or a glob of them. */
  readonly input: string;
  /** The JSON file to write. Without it, the profile is only returned. */
  readonly output?: string;
  /** The most labels to list for a text field. The default is 32. */
  readonly topK?: number;
  /** Labels seen fewer times go into `other`, and quantiles lie this many rows apart. The default is 5. */
  readonly minCount?: number;
  /** False leaves out percentiles and quantiles. */
  readonly includeStats?: boolean;
  /** Records the correlations between numeric fields. */
  readonly includeCorrelations?: boolean;
  /** How many of the strongest correlations to keep. The default is 16. */
  readonly correlationTopK?: number;
  /** Reads only this many rows from the start. The default, and 0, is all. */
  readonly sampleLimit?: number;
}

/** A profile, and where it was written. */
export interface ProfileReport {
  readonly profile: Profile;
  readonly output_path?: string;
}

/** A summary of a table, field by field, from which similar rows can be drawn. */
export interface Profile {
  /** The version of this format. */
  readonly version: 1;
  /** The rows that were read. */
  readonly row_count: number;
  readonly fields: readonly ProfileField[];
  /** Pearson correlations, the strongest first. */
  readonly pairwise?: readonly { readonly a: string; readonly b: string; readonly rho: number }[];
  /** The settings that it was made with. */
  readonly meta?: { readonly top_k: number; readonly min_count: number };
}

/**
 * Points `[share, value]` from the smallest value at share 0 to the largest at 1. A value that
 * fills a range of shares has a point at each end of it.
 */
export type ProfileQuantiles = readonly (readonly [number, number | string])[];

/** One field of a profile. It has the summary that suits its type, or none if it has no values. */
export interface ProfileField {
  readonly name: string;
  readonly type: StoredTypeName;
  readonly description?: string;
  readonly precision?: number;
  readonly scale?: number;
  /** Timestamps only: true for UTC, false for no zone. */
  readonly utc?: boolean;
  /** The values that are not null. */
  readonly count: number;
  readonly null_count: number;
  readonly null_rate: number;
  /** Decimals, and integers beyond ±(2^53 − 1), are text. */
  readonly numeric?: {
    readonly min: number | string;
    readonly max: number | string;
    readonly mean: number;
    /** Of a sample. */
    readonly std?: number;
    /** The most places that a float or a decimal has, if that is 6 or fewer and below the scale. */
    readonly decimals?: number;
    /** The 1st, 5th, 25th, 50th, 75th, 95th and 99th. */
    readonly percentiles?: readonly number[];
    readonly quantiles?: ProfileQuantiles;
  };
  /** Weights are shares of the values that are not null. With `other` they add up to 1. */
  readonly categorical?: {
    readonly cardinality: number;
    readonly top: readonly { readonly value: string; readonly weight: number }[];
    readonly other: number;
  };
  readonly boolean?: { readonly true_rate: number };
  /** Dates and timestamps. */
  readonly date?: {
    readonly start: string;
    readonly end: string;
    /** Dates only: how many fall on each day of the week, Sunday first. */
    readonly weekdays?: readonly number[];
    /** Timestamps only: the most decimal places that the seconds have. */
    readonly decimals?: number;
    readonly quantiles?: ProfileQuantiles;
  };
}
