import type { Fold } from "../../compute/fold.ts";
import type { Warn } from "../../errors/diagnostic.ts";
import type { RegressionResult, RegressionSpec } from "../../request/regression-spec.ts";
import type { Checkpoint } from "../../stats/checkpoint.ts";
import type { LinkName } from "../../stats/models/families.ts";
import type { Analysis } from "../bound.ts";
import type { Operator, OperatorInfo } from "../operator.ts";
import type { Scope } from "../scope.ts";
import type { Design, PendingDesign } from "./design.ts";
import { holdRows } from "./held-rows.ts";
import { refuseKeys } from "./settings.ts";
import { StreamedRows } from "./streamed-rows.ts";
import type { Variables } from "./variables.ts";

/** What a fit reports to. */
export interface FitContext {
  readonly scope: Scope;
  readonly warn: Warn;
  readonly checkpoint: Checkpoint;
}

export type Figures = Omit<RegressionResult, "name" | "type" | "n_obs" | "n_dropped">;

export interface Fit {
  /** The design that is left after selection. */
  readonly design: Design;
  /** The coefficients for columns measured from the design's origin. */
  readonly beta: Float64Array;
  /** Works out the standard errors, which attributes do without. */
  figures(): Figures | Promise<Figures>;
}

/** A checked entry of `regressions`. */
export interface Model {
  readonly variables: Variables;
  /** Set if the fit needs every row: the reason. */
  readonly buffers?: string;
  /** Set unless the fitted value is the linear predictor itself. */
  readonly link?: LinkName;
  /** Loads the numerics, which neither workers nor `predict` need. */
  fit(design: Design, context: FitContext): Promise<Fit>;
}

const COMMON_KEYS: readonly string[] = ["type", "name", "target", "predictors"];

interface ModelDefinition extends OperatorInfo {
  /** The keys of an entry that it may use, beside `type`, `name`, `target` and `predictors`. */
  readonly keys: readonly (keyof RegressionSpec)[];
  model(spec: RegressionSpec, scope: Scope): Model;
}

export type RegressionOperator =
  & ModelDefinition
  & Operator<RegressionSpec, Analysis<RegressionResult>>;

export function defineRegression(definition: ModelDefinition): RegressionOperator {
  const model = (spec: RegressionSpec, scope: Scope): Model => {
    const keys = Object.keys(spec) as (keyof RegressionSpec)[];
    const strays = keys.filter((key) =>
      !COMMON_KEYS.includes(key) && !definition.keys.includes(key)
    );
    refuseKeys(spec, strays, scope, `is not used by ${definition.name}`);
    return definition.model(spec, scope);
  };
  return {
    ...definition,
    model,
    bind: (spec, scope) => analysisOf(model(spec, scope), spec, scope),
  };
}

export function regressionName(spec: RegressionSpec): string {
  return spec.name ?? `${spec.type}_${spec.target}`;
}

export function foldOf({ variables, buffers }: Model): Fold<PendingDesign> {
  return buffers === undefined ? new StreamedRows(variables) : holdRows(variables);
}

function analysisOf(
  model: Model,
  spec: RegressionSpec,
  scope: Scope,
): Analysis<RegressionResult, PendingDesign> {
  return {
    buffers: model.buffers,
    reads: model.variables.fields.map(({ name }) => name),
    fold: () => foldOf(model),
    async conclude(pending, warn, pace) {
      const checkpoint = () => pace.checkpoint(), design = await pending(checkpoint);
      const fit = await model.fit(design, { scope, warn, checkpoint });
      return {
        name: regressionName(spec),
        type: spec.type,
        ...await fit.figures(),
        n_obs: design.reduction.rows,
        n_dropped: design.dropped,
      };
    },
  };
}
