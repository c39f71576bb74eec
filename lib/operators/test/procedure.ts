/** What each test supplies, and how it becomes an `Analysis` with a result in JSON values. */

import type { Field } from "../../column/field.ts";
import { jsonNumber } from "../../column/json-value.ts";
import { type Fold, foldAll, mapFold } from "../../compute/fold.ts";
import type { Diagnostic } from "../../errors/diagnostic.ts";
import type { TestResult } from "../../request/test-spec.ts";
import type { Interval } from "../../stats/hypothesis/inference.ts";
import type { Analysis } from "../bound.ts";
import type { Scope } from "../scope.ts";
import type { TestEntry } from "./define.ts";
import { named, Trial } from "./trial.ts";

export interface Outcome {
  readonly variant: string;
  /** Its name as a post-test, if that is not `variant` with `_post`. */
  readonly postVariant?: string;
  readonly statistic: number;
  readonly df?: number;
  readonly p: number;
  /** The rows that took part. */
  readonly used: number;
  /** A NaN here marks what these data do not define, and is shown as null. */
  readonly details: Record<string, unknown>;
}

/** A pass over the rows, and what is made of it. */
export interface Procedure<Gathered, Result = Outcome> {
  /** The first is the one under test. */
  readonly fields: readonly Field[];
  fold(): Fold<Gathered>;
  conclude(gathered: Gathered, trial: Trial): Result | Promise<Result>;
}

/** The same pass, with one more step after its conclusion. */
export function andThen<Gathered, Data, Result = Outcome>(
  source: Procedure<Gathered, Data>,
  next: (data: Data, trial: Trial) => Result | Promise<Result>,
): Procedure<Gathered, Result> {
  return {
    ...source,
    conclude: async (gathered, trial) => next(await source.conclude(gathered, trial), trial),
  };
}

export function intervalDetails([low, high]: Interval): { ci_low: number; ci_high: number } {
  return { ci_low: low, ci_high: high };
}

interface Binding {
  readonly entry: TestEntry;
  readonly scope: Scope;
  /** Those raised while binding. */
  readonly warnings: readonly Diagnostic[];
  readonly streamable: boolean;
}

const DEFAULT_ALPHA = 0.05;

export function analysisOf<Gathered>(
  procedure: Procedure<Gathered>,
  { entry, scope, warnings, streamable }: Binding,
): Analysis<TestResult, [Gathered, number]> {
  const { type, field, aggregations } = entry, { fields } = procedure;
  const alpha = alphaOf(entry, scope);
  return {
    reads: [...new Set(fields.map(({ name }) => name))],
    buffers: streamable ? undefined : `${type} on field ${field}`,
    fold: () =>
      mapFold(
        foldAll<unknown>([procedure.fold(), countRows()]),
        (both) => both as [Gathered, number],
      ),
    async conclude([gathered, rows], warn, pace) {
      const trial = new Trial(alpha, scope, warn, () => pace.checkpoint());
      const outcome = await procedure.conclude(gathered, trial),
        { variant, statistic, p } = outcome;
      if (Number.isNaN(statistic) || Number.isNaN(p)) {
        const message = `the values of ${named(fields[0])} are too large or too small to test`;
        throw trial.error("PULSE_TEST_VALUE_NOT_FINITE", fields[0], message);
      }
      const raised = [...warnings, ...trial.warnings];
      return {
        label: entry.label ?? (field ? `${type}_${field}` : type),
        type,
        variant: aggregations ? outcome.postVariant ?? `${variant}_post` : variant,
        statistic: jsonNumber(statistic + 0)!,
        ...(outcome.df !== undefined && { df: outcome.df }),
        p_value: p,
        alpha,
        reject_null: p < alpha,
        details: jsonObject({ ...outcome.details, n_dropped: rows - outcome.used }),
        ...(raised.length > 0 && { warnings: raised.map((w) => `${w.code}: ${w.message}`) }),
      };
    },
  };
}

function alphaOf({ alpha }: TestEntry, scope: Scope): number {
  if (alpha === undefined || alpha === 0) return DEFAULT_ALPHA;
  if (alpha > 0 && alpha < 1) return alpha;
  throw scope.at("alpha").error(
    `must be between 0 and 1, not ${alpha}`,
    "PULSE_TEST_INVALID_ALPHA",
  );
}

function countRows(): Fold<number, number> {
  let rows = 0;
  return {
    update: (batch) => rows += batch.length,
    state: () => rows,
    merge: (others) => rows += others,
    finish: () => rows,
  };
}

function jsonObject(object: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(object).map(([key, item]) => [key, jsonValue(item)]));
}

function jsonValue(value: unknown): unknown {
  // Adding 0 turns −0 into 0.
  if (typeof value === "number") return jsonNumber(value + 0);
  if (Array.isArray(value)) return value.map(jsonValue);
  return typeof value === "object" && value !== null ? jsonObject(value) : value;
}
