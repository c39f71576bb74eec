import { nullableName, typeNamed } from "../../column/field-type.ts";
import type { Field } from "../../column/field.ts";
import { parseIsoTime } from "../../column/iso-time.ts";
import type { Warn } from "../../errors/diagnostic.ts";
import { listed } from "../../errors/wording.ts";
import { Scope } from "../../operators/scope.ts";
import { DISTRIBUTIONS } from "../distributions.ts";
import type { FieldPlan, NumberLaw, Plan, Source } from "../plan.ts";
import { declaredField, outOfRange } from "../stored-values.ts";
import { tableSource } from "../table-source.ts";
import { checkNames, checkTargets } from "../targets.ts";
import type { DistributionName, SynthField, SynthParams } from "../types.ts";
import { unboundedSource } from "./numbers.ts";
import { sequenceSource, uniformDateSource, uniformSource } from "./ranges.ts";
import { checkSpec, parametersOf } from "./shape.ts";
import { patternSource } from "./text.ts";

const MOST_POISSON_MEAN = 1e9;
const MOST_REJECTION_RATE = 0.999;

/** Checks a spec, and turns it into a plan. `givenRows` replaces its `row_count`. */
export function planSpec(
  document: unknown,
  givenRows: number | undefined,
  seed: bigint,
  warn: Warn,
): Plan {
  const scope = new Scope(new Map(), [], warn), spec = checkSpec(document, scope);
  const rows = givenRows ?? spec.row_count, targets = spec.correlations ?? [];
  if (rows === undefined) {
    throw scope.at("row_count").error("is required", undefined, {}, "Add it, or pass --rows.");
  }
  checkNames(spec.fields, scope.at("fields"));
  const fields = spec.fields.map((field, i) => planField(field, rows, scope.at("fields", i)));
  checkTargets(targets, fields.map(({ field }) => field), scope.at("correlations"));
  return {
    rows,
    seed,
    fields,
    constraints: spec.constraints?.map(({ expr }) => expr) ?? [],
    maxRejectionRate: Math.min(spec.max_rejection_rate ?? 0.5, MOST_REJECTION_RATE),
    targets,
  };
}

function planField(declared: SynthField, rows: number, scope: Scope): FieldPlan {
  const { type, distribution, null_rate: nullRate = 0 } = declared;
  const { kind, nullable } = typeNamed(type);
  const suited = DISTRIBUTIONS.filter(({ types }) => types.includes(kind)).map(({ name }) => name);
  if (!suited.includes(distribution)) {
    const hint = `With ${type}, use ${listed(suited)}.`;
    throw scope.at("distribution").error(
      `${distribution} does not suit ${type}`,
      undefined,
      {},
      hint,
    );
  }
  const params = parametersOf(declared, scope);
  const utc = kind === "timestamp" &&
    Object.values(params).flat().some((value) => parseIsoTime(String(value).trim())?.hasZone);
  const field = declaredField(declared, utc, scope);
  if (nullRate > 0 && !nullable) {
    throw outOfRange("null", field, scope.at("null_rate"), `Use the type ${nullableName(type)}.`);
  }
  return { field, nullRate, source: sourceOf(distribution, params, field, rows, scope) };
}

function sourceOf(
  name: DistributionName,
  params: SynthParams,
  field: Field,
  rows: number,
  scope: Scope,
): Source {
  const { mean, std, mu, sigma, lambda, xm, alpha, p, value } = params as Required<SynthParams>;
  const unbounded = (law: NumberLaw): Source => unboundedSource(law, params, field, rows, scope);
  switch (name) {
    case "uniform":
      return uniformSource(params, field, scope);
    case "uniform_date":
      return uniformDateSource(params, field, scope);
    case "monotonic_from":
      return sequenceSource(params, field, rows, scope);
    case "normal":
      return unbounded({ kind: name, mean, std });
    case "lognormal":
      return unbounded({ kind: name, mu, sigma });
    case "exponential":
      return unbounded({ kind: name, lambda });
    case "pareto":
      return unbounded({ kind: name, xm, alpha });
    case "poisson":
      if (lambda <= MOST_POISSON_MEAN) return unbounded({ kind: name, lambda });
      throw scope.at("lambda").error("must be at most 1e9", undefined, {}, "Use normal instead.");
    case "bernoulli":
      return tableSource([[0, 1 - p], [1, p]], field, scope);
    case "constant":
      return tableSource([[value, 1]], field, scope.at("value"));
    case "weighted_categorical":
      return weightedSource(params, field, scope);
    case "regex":
      return patternSource(params, rows, scope);
  }
}

function weightedSource(params: SynthParams, field: Field, scope: Scope): Source {
  const { values } = params, weights = params.weights as readonly number[] | undefined;
  if (values === undefined) throw scope.at("values").error("is required, or `weights` by value");
  if (weights && weights.length !== values.length) {
    throw scope.at("weights").error(
      `has ${weights.length} entries, but values has ${values.length}`,
    );
  }
  return tableSource(values.map((value, i) => [value, weights?.[i] ?? 1]), field, scope);
}
