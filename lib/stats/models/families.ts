/** The families and links of generalised linear models, with the bounds and starts that R uses. */

import { deviance, LOG_ROOT_TWO_PI, stirlingError } from "../distributions/log-gamma.ts";
import { normalCdf, normalDensity, normalQuantile } from "../distributions/normal.ts";

export type FamilyName = "binomial" | "poisson" | "gamma";
export type LinkName = "logit" | "probit" | "log" | "inverse";

export interface Link {
  /** The linear predictor η for a mean. */
  eta(mean: number): number;
  mean(eta: number): number;
  /** The derivative of `mean`. */
  slope(eta: number, mean: number): number;
}

export interface Family {
  /** Whether the variance has a factor of its own to estimate. */
  readonly dispersed: boolean;
  /** The first guess at the mean of a row. */
  start(y: number): number;
  variance(mean: number): number;
  /** One row's share of the deviance; not finite if the mean is impossible. */
  deviance(y: number, mean: number): number;
  /** 1 or -1 if the row fits ever better as η goes to that infinity, and otherwise 0. */
  escape(y: number): number;
  /** −2 log L of a fit with this deviance. */
  misfit(y: Float64Array, deviance: number): number;
}

const { EPSILON } = Number;
const LOGIT_BOUND = 30;
const PROBIT_BOUND = 8.125890664701906;

export const LINKS: Readonly<Record<LinkName, Link>> = {
  logit: {
    eta: (mean) => Math.log(mean / (1 - mean)),
    mean(eta) {
      const odds = eta < -LOGIT_BOUND ? EPSILON : eta > LOGIT_BOUND ? 1 / EPSILON : Math.exp(eta);
      return odds / (1 + odds);
    },
    slope: (_, mean) => mean * (1 - mean),
  },
  probit: {
    eta: normalQuantile,
    mean: (eta) => normalCdf(Math.min(Math.max(eta, -PROBIT_BOUND), PROBIT_BOUND)),
    slope: (eta) => Math.max(normalDensity(eta), EPSILON),
  },
  log: {
    eta: Math.log,
    // R stops at 2e-16, which would spoil a gamma model of small quantities.
    mean: (eta) => Math.max(Math.exp(eta), 1e-150),
    slope: (_, mean) => mean,
  },
  inverse: { eta: (mean) => 1 / mean, mean: (eta) => 1 / eta, slope: (_, mean) => -mean * mean },
};

export const FAMILIES: Readonly<Record<FamilyName, Family>> = {
  binomial: {
    dispersed: false,
    start: (y) => (y + 0.5) / 2,
    variance: (mean) => mean * (1 - mean),
    deviance: (y, mean) =>
      y === 0 || y === 1
        ? -2 * Math.log(1 - y + (2 * y - 1) * mean)
        : 2 * (deviance(y, mean) + deviance(1 - y, 1 - mean)),
    escape: (y) => +(y === 1) - +(y === 0),
    misfit: (_, deviance) => deviance,
  },
  poisson: {
    dispersed: false,
    start: (y) => y + 0.1,
    variance: (mean) => mean,
    deviance: (y, mean) => 2 * (y === 0 ? mean : deviance(y, mean)),
    escape: (y) => y === 0 ? -1 : 0,
    misfit: (y, deviance) =>
      y.reduce((sum, count) => count === 0 ? sum : sum + 2 * logPeakWidth(count), deviance),
  },
  gamma: {
    dispersed: true,
    start: (y) => y,
    variance: (mean) => mean * mean,
    deviance: (y, mean) => mean > 0 ? 2 * deviance(mean, y) / mean : NaN,
    escape: () => 0,
    // As in R, the likelihood takes deviance / n for the dispersion.
    misfit(y, deviance) {
      const shape = y.length / deviance, logs = y.reduce((sum, value) => sum + Math.log(value), 0);
      return y.length * (1 + 2 * (logPeakWidth(shape) - Math.log(shape))) + 2 * logs;
    },
  },
};

/** log(x!) − x log x + x, which is minus the log of a Poisson probability at its mean. */
function logPeakWidth(x: number): number {
  return LOG_ROOT_TWO_PI + Math.log(x) / 2 + stirlingError(x);
}
