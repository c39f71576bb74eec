import * as v from "valibot";
import { didYouMean, nearest } from "../../errors/nearest.ts";
import { listed, quote } from "../../errors/wording.ts";
import type { Scope } from "../../operators/scope.ts";
import { checkShape, finiteNumber, listOf, numberFrom, objectOf } from "../../request/shape.ts";
import { type Shape, wholeNumber } from "../../request/shape.ts";
import { DISTRIBUTIONS } from "../distributions.ts";
import { FIELD_ENTRIES, fieldsShape, rowsShape } from "../job-shapes.ts";
import type { SynthField, SynthParams, SynthSpec } from "../types.ts";

const value = v.union([v.string(), finiteNumber, v.bigint(), v.boolean()]);
// A long run of digits in a JSON file arrives as a bigint.
const number = v.pipe(
  v.union([v.number(), v.bigint()]),
  v.transform(Number),
  v.finite("must be finite"),
);
const positive = v.pipe(number, v.gtValue(0, "must be above 0"));
const weight = v.pipe(number, v.minValue(0, "must be 0 or more"));

const PARAMETERS = {
  min: v.optional(value),
  max: v.optional(value),
  mean: v.optional(number),
  std: v.optional(positive),
  mu: v.optional(number),
  sigma: v.optional(positive),
  lambda: v.optional(positive),
  xm: v.optional(positive),
  alpha: v.optional(positive),
  p: v.optional(numberFrom(0, 1)),
  start: v.optional(value),
  step: v.optional(value),
  end: v.optional(value),
  from: v.optional(value),
  to: v.optional(value),
  values: v.optional(v.array(value)),
  weights: v.optional(v.array(weight)),
  pattern: v.optional(v.string()),
  max_repeat: v.optional(wholeNumber(1, 65_535)),
  value: v.optional(value),
} satisfies Record<keyof SynthParams, unknown>;

const specShape: Shape<SynthSpec> = objectOf({
  row_count: v.optional(rowsShape),
  fields: fieldsShape(objectOf({
    ...FIELD_ENTRIES,
    distribution: v.picklist(DISTRIBUTIONS.map(({ name }) => name)),
    null_rate: v.optional(numberFrom(0, 1)),
    params: v.optional(objectOf(PARAMETERS)),
    ...PARAMETERS,
  })),
  constraints: listOf(objectOf({ expr: v.string() })),
  max_rejection_rate: v.optional(numberFrom(0, 1)),
  correlations: listOf(objectOf({ a: v.string(), b: v.string(), correlation: numberFrom(-1, 1) })),
});

/** Checks a spec that may have come from JSON. Weights by value become `values` and a list. */
export function checkSpec(document: unknown, scope: Scope): SynthSpec {
  if (!isObject(document) || !Array.isArray(document.fields)) {
    return checkShape(specShape, document);
  }
  const fields = document.fields.map((field: unknown, index) => {
    if (!isObject(field)) return field;
    const at = scope.at("fields", index), { params, distribution } = field;
    checkDistribution(distribution, at.at("distribution"));
    const inner = isObject(params) ? withWeightList(params, at.at("params")) : params;
    return { ...withWeightList(field, at), params: inner };
  });
  return checkShape(specShape, { ...document, fields });
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function checkDistribution(name: unknown, scope: Scope): void {
  const names: string[] = DISTRIBUTIONS.map((distribution) => distribution.name);
  if (typeof name !== "string" || names.includes(name)) return;
  const suggestion = nearest(name, names);
  throw scope.error(
    `there is no distribution ${quote(name)}${didYouMean(suggestion)}`,
    "PULSE_SYNTH_DISTRIBUTION_UNKNOWN",
    { found: name, suggestion },
    `Use ${listed(names)}.`,
  );
}

/** These keys are data, so one that starts with `_` must not be taken for a comment. */
function withWeightList(holder: Record<string, unknown>, scope: Scope): Record<string, unknown> {
  const { weights, values } = holder;
  if (!isObject(weights)) return holder;
  if (values !== undefined && values !== null) {
    throw scope.at("weights").error("must be a list where there are `values`");
  }
  const checked = Object.entries(weights)
    .map(([key, each]) => checkShape(weight, each, [...scope.path, "weights", key]));
  return { ...holder, values: Object.keys(weights), weights: checked };
}

/** A field's parameters under their main names, from either form, with the defaults. */
export function parametersOf(field: SynthField, scope: Scope): SynthParams {
  const { parameters } = DISTRIBUTIONS.find(({ name }) => name === field.distribution)!;
  const given = new Map<string, unknown>();
  for (const [holder, at] of [[field, scope], [field.params ?? {}, scope.at("params")]] as const) {
    for (const [key, each] of Object.entries(holder)) {
      if (!Object.hasOwn(PARAMETERS, key)) continue;
      const parameter = parameters.find(({ name, alias }) => key === name || key === alias);
      if (parameter === undefined) {
        const hint = `Use ${listed(parameters.map(({ name }) => name))}.`;
        throw at.at(key).error(`is not a parameter of ${field.distribution}`, undefined, {}, hint);
      }
      if (given.has(parameter.name)) {
        throw at.at(key).error(`gives ${parameter.name} a second time`);
      }
      given.set(parameter.name, each);
    }
  }
  return Object.fromEntries(parameters.map(({ name, required, default: preset }) => {
    if (required && !given.has(name)) throw scope.at(name).error("is required");
    return [name, given.get(name) ?? preset];
  }));
}
