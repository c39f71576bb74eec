/** Checks the keys that several models share. */

import type { ErrorCode } from "../../errors/codes.ts";
import { didYouMean, nearest } from "../../errors/nearest.ts";
import { listed, quote } from "../../errors/wording.ts";
import type { RegressionSpec } from "../../request/regression-spec.ts";
import type { Direction } from "../../stats/models/selection.ts";
import type { Scope } from "../scope.ts";

const DEFAULT_BOOTSTRAP_SAMPLES = 1000;

export const MODIFIER_KEYS = [
  "resample",
  "bootstrap_iters",
  "rng_seed",
  "selection",
  "criterion",
] as const;

export type Resampling =
  | { readonly method: "jackknife" }
  | { readonly method: "bootstrap"; readonly samples: number; readonly seed: bigint };

export interface Selection {
  readonly direction: Direction;
  readonly criterion: "aic" | "bic";
}

export interface Modifiers {
  readonly resampling?: Resampling;
  readonly selection?: Selection;
}

/** The value at `scope`, which has to be one of `choices`. */
export function oneOf<const Choice extends string>(
  value: string | undefined,
  choices: readonly Choice[],
  scope: Scope,
  code: ErrorCode = "PROCESSING_CONFIG",
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const wanted = listed(choices.map(quote)), suggestion = value && nearest(value, choices);
  const message = value === undefined
    ? `is required, and must be ${wanted}`
    : `must be ${wanted}, not ${quote(value)}${didYouMean(suggestion)}`;
  throw scope.error(message, code, { suggestion }, `Use ${wanted}.`);
}

/** Throws if `spec` has one of `keys`. */
export function refuseKeys<Spec>(
  spec: Spec,
  keys: readonly (keyof Spec & string)[],
  scope: Scope,
  reason: string,
): void {
  const key = keys.find((key) => spec[key] !== undefined);
  if (key === undefined) return;
  throw scope.at(key).error(reason, "PROCESSING_CONFIG", { key }, `Remove \`${key}\`.`);
}

/** Warns of each of `keys` that `spec` has. They tune a method that it does not ask for. */
export function ignoreKeys(
  spec: RegressionSpec,
  keys: readonly (keyof RegressionSpec)[],
  scope: Scope,
  user: string,
): void {
  for (const key of keys.filter((key) => spec[key])) {
    const message = `is ignored, because only ${user} uses it`;
    scope.warn(
      scope.at(key).diagnostic(message, "PROCESSING_CONFIG", { key }, `Remove \`${key}\`.`),
    );
  }
}

export function bindModifiers(spec: RegressionSpec, scope: Scope): Modifiers {
  return { resampling: bindResampling(spec, scope), selection: bindSelection(spec, scope) };
}

function bindResampling(spec: RegressionSpec, scope: Scope): Resampling | undefined {
  const method = spec.resample === undefined
    ? undefined
    : oneOf(spec.resample, ["jackknife", "bootstrap"], scope.at("resample"));
  if (method !== "bootstrap") {
    ignoreKeys(spec, ["bootstrap_iters", "rng_seed"], scope, "the bootstrap");
    return method && { method };
  }
  const samples = spec.bootstrap_iters ?? DEFAULT_BOOTSTRAP_SAMPLES;
  if (samples < 2) throw scope.at("bootstrap_iters").error("must be 2 or more");
  return { method, samples, seed: BigInt(spec.rng_seed ?? 0) };
}

function bindSelection(spec: RegressionSpec, scope: Scope): Selection | undefined {
  if (spec.selection === undefined) {
    refuseKeys(spec, ["criterion"], scope, "is used only with `selection`");
    return;
  }
  return {
    direction: oneOf(spec.selection, ["forward", "backward", "stepwise"], scope.at("selection")),
    criterion: oneOf(spec.criterion, ["aic", "bic"], scope.at("criterion")),
  };
}
