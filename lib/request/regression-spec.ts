import * as v from "valibot";
import { optionalText } from "./common-specs.ts";
import { finiteNumber, objectOf, type Shape, wholeNumber } from "./shape.ts";

/** A model to fit: an entry of a request's `regressions`. Keys of other models are refused. */
export interface RegressionSpec {
  /** `REG_OLS`, `REG_GLM` or `REG_BAYES_LINEAR`. */
  readonly type: string;
  /** Names the result. The default is `<type>_<target>`. */
  readonly name?: string;
  /** The field to explain. */
  readonly target: string;
  /** The fields that explain it. A text field becomes dummies named `field[level]`. */
  readonly predictors: readonly string[];
  /** `REG_OLS`: `l1` (lasso), `l2` (ridge) or `elasticnet`. */
  readonly penalty?: string;
  /** The strength of the penalty, above 0. */
  readonly alpha?: number;
  /** The share of `l1` in `elasticnet`, from 0 to 1. */
  readonly l1_ratio?: number;
  /** `REG_GLM`: `binomial`, `poisson` or `gamma`. */
  readonly family?: string;
  /** `logit` (the default) or `probit`; `log` for poisson; `inverse` or `log` for gamma. */
  readonly link?: string;
  /** The most iterations: 50 for `REG_GLM` and 1,000 for a penalised fit, unless set. */
  readonly max_iters?: number;
  /** The relative change that ends them: 1e-8 for `REG_GLM` and 1e-6 otherwise, unless set. */
  readonly tol?: number;
  /** `REG_BAYES_LINEAR`: `nig`, the conjugate normal-inverse-gamma prior, is the only one. */
  readonly prior?: string;
  /** The prior mean of each coefficient, the intercept first. The default is zeros. */
  readonly prior_mu?: readonly number[];
  /** The prior precision of each coefficient, relative to the noise. The default is 0.001. */
  readonly prior_precision?: number;
  /** The shape of the prior on the residual variance. The default is 0.001. */
  readonly prior_shape?: number;
  /** The rate of the prior on the residual variance. The default is 0.001. */
  readonly prior_rate?: number;
  /** The mass of `credible_intervals`. The default is 0.95. */
  readonly credible_level?: number;
  /** `jackknife` or `bootstrap`: where standard errors, p-values and intervals come from. */
  readonly resample?: string;
  /** The number of bootstrap samples. The default is 1,000. */
  readonly bootstrap_iters?: number;
  /** Seeds the bootstrap. The default, 0, is a fixed seed like any other. */
  readonly rng_seed?: number | bigint;
  /** `forward`, `backward` or `stepwise`: a search for the predictors worth keeping. */
  readonly selection?: string;
  /** What `selection` minimises: `aic` or `bic`. */
  readonly criterion?: string;
}

/**
 * A fitted model. Its maps have the key `(intercept)` and one key for each predictor or dummy.
 * A figure that the data leave undefined is null; one that the model lacks is left out.
 */
export interface RegressionResult {
  readonly name: string;
  readonly type: string;
  readonly family?: string;
  readonly link?: string;
  /** Binomial models of a text target: the label that counts as 1. */
  readonly success?: string;
  readonly penalty?: string;
  readonly alpha?: number;
  readonly l1_ratio?: number;
  readonly prior?: string;
  readonly resample?: string;
  readonly selection?: string;
  readonly criterion?: string;
  /** The predictors that `selection` kept, in the order of the fit. */
  readonly selected_features?: readonly string[];
  readonly coefficients: Readonly<Record<string, number>>;
  readonly std_errors: Readonly<Record<string, number | null>>;
  /** Two-sided, against a coefficient of 0. `REG_BAYES_LINEAR` has none. */
  readonly p_values?: Readonly<Record<string, number | null>>;
  /** The lower and upper end of each 95% interval. */
  readonly confidence_intervals?: Readonly<Record<string, readonly [number, number] | null>>;
  /** `REG_BAYES_LINEAR`: the lower and upper end of each central posterior interval. */
  readonly credible_intervals?: Readonly<Record<string, readonly [number, number] | null>>;
  readonly r2?: number | null;
  readonly adj_r2?: number | null;
  readonly residual_std_err?: number | null;
  readonly deviance?: number;
  /** The deviance of the model with only an intercept. */
  readonly null_deviance?: number;
  /** 1 − `deviance` / `null_deviance`. */
  readonly pseudo_r2?: number | null;
  /** `REG_GLM`: estimated for gamma, and 1 for the other families. */
  readonly dispersion?: number | null;
  readonly aic?: number | null;
  readonly bic?: number | null;
  /** The rows that the model was fitted to. */
  readonly n_obs: number;
  /** The rows left out for a null in the target or a predictor. */
  readonly n_dropped: number;
  /** The iterations that an iterative fit took. */
  readonly converged_iters?: number;
}

const MOST_ITERATIONS = 100_000_000;
const MOST_BOOTSTRAP_SAMPLES = 1_000_000;

const notNegative = v.pipe(finiteNumber, v.minValue(0, "must be 0 or more"));
const fraction = v.pipe(notNegative, v.ltValue(1, "must be below 1"));
const seed: Shape<number | bigint> = v.pipe(
  v.unknown(),
  v.check((n) => typeof n === "bigint" || Number.isInteger(n), "must be a whole number"),
) as Shape<number | bigint>;

/** A number for which 0, which programs write for "not set", counts as left out. */
function unlessZero<N>(shape: Shape<N>): v.OptionalSchema<Shape<N | undefined>, undefined> {
  return v.optional(v.pipe(shape, v.transform((value) => value || undefined)));
}

export const regressionShape: Shape<RegressionSpec> = objectOf({
  type: v.string(),
  name: optionalText,
  target: v.string(),
  predictors: v.array(v.string()),
  penalty: optionalText,
  alpha: unlessZero(finiteNumber),
  l1_ratio: v.optional(finiteNumber),
  family: optionalText,
  link: optionalText,
  max_iters: unlessZero(wholeNumber(0, MOST_ITERATIONS)),
  tol: unlessZero(fraction),
  prior: optionalText,
  prior_mu: v.optional(v.array(finiteNumber)),
  prior_precision: v.optional(notNegative),
  prior_shape: v.optional(notNegative),
  prior_rate: v.optional(notNegative),
  credible_level: unlessZero(fraction),
  resample: optionalText,
  bootstrap_iters: unlessZero(wholeNumber(0, MOST_BOOTSTRAP_SAMPLES)),
  rng_seed: unlessZero(seed),
  selection: optionalText,
  criterion: optionalText,
});
