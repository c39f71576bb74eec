import type { Checkpoint } from "../../stats/checkpoint.ts";
import { type Reduction, selectColumns, widthOf } from "../../stats/linear/reduction.ts";
import type { Sample } from "../../stats/linear/sample.ts";
import type { Variables } from "./variables.ts";

/** A column of the design matrix, as plain data. */
export interface Regressor {
  /** The key of its coefficient. */
  readonly name: string;
  readonly field: string;
  /** The field's index among the model's variables. */
  readonly source: number;
  /** Set for text: the id of the label that counts as 1. */
  readonly level?: number;
}

/** The rows of a model, ready to fit. Column `j + 1` of the reduction is `predictors[j]`. */
export interface Design {
  readonly predictors: readonly Regressor[];
  readonly target: Regressor;
  /** The label of a text target that counts as 1. */
  readonly success?: string;
  readonly reduction: Reduction;
  /** The rows themselves, if the model holds them. */
  readonly sample?: Sample;
  /** The rows left out for a null in one of `variables`. */
  readonly dropped: number;
  readonly variables: Variables;
}

/** What a model's pass over the rows gives. Finishing it may be long work. */
export type PendingDesign = (checkpoint: Checkpoint) => Design | Promise<Design>;

export function fieldsOf(regressors: readonly Regressor[]): string[] {
  return [...new Set(regressors.map(({ field }) => field))];
}

/** The same rows with only the given predictors, in their order. */
export function withFields(design: Design, fields: readonly string[]): Design {
  const { predictors, reduction, sample } = design;
  const kept = fields.flatMap((name) =>
    [...predictors.keys()].filter((j) => predictors[j].field === name)
  );
  return {
    ...design,
    predictors: kept.map((j) => predictors[j]),
    reduction: selectColumns(reduction, [0, ...kept.map((j) => j + 1), widthOf(reduction)]),
    sample: sample && [...kept.map((j) => sample[j]), sample.at(-1)!],
  };
}

/** `values` are those of the model's variables. */
export function columnsOf(
  regressors: readonly Pick<Regressor, "source" | "level">[],
  values: readonly Float64Array[],
): Sample {
  return regressors.map(({ source, level }) => ({ values: values[source], level }));
}
