/** The registries of operators, as the manifest lists them. */

import { AGG_COUNT } from "../operators/aggregate/count.ts";
import { AGGREGATIONS } from "../operators/aggregate/mod.ts";
import { ATTRIBUTES } from "../operators/attribute/mod.ts";
import { FEATURES } from "../operators/feature/mod.ts";
import { FILTERS } from "../operators/filter/mod.ts";
import { GROUPERS } from "../operators/group/mod.ts";
import type { OperatorInfo } from "../operators/operator.ts";
import { REGRESSIONS } from "../operators/regression/mod.ts";
import { TESTS } from "../operators/test/mod.ts";
import { WINDOWS } from "../operators/window/mod.ts";
import { DISTRIBUTIONS } from "../synth/distributions.ts";
import { describeParams } from "./params.ts";
import { REGRESSION_SETTINGS } from "./regression-keys.ts";
import { sortedByName } from "./search.ts";
import type { ManifestOperator } from "./types.ts";

function describe(operator: OperatorInfo, requires: readonly string[]): ManifestOperator {
  return {
    name: operator.name,
    ...operator.aliases && { aliases: operator.aliases },
    description: operator.description,
    requires,
    params: describeParams(operator.params),
    accepts_types: operator.accepts,
    emits_type: operator.emits,
    streamable: operator.streamable,
  };
}

function field({ accepts }: OperatorInfo): string[] {
  return accepts.length > 0 ? ["field"] : [];
}

function frame(window: OperatorInfo): string[] {
  const rule = "frame" in window && window.frame;
  return rule === "required" || rule === "bounded" ? ["frame"] : [];
}

function family<Member extends OperatorInfo>(
  category: string,
  members: readonly Member[],
  requires: (member: Member) => readonly string[] = field,
): ManifestOperator[] {
  return sortedByName(members).map((member) => {
    const { name, ...facts } = describe(member, requires(member));
    return { name, category, ...facts };
  });
}

export function describeOperators(): ManifestOperator[] {
  return [
    ...family("aggregation", AGGREGATIONS, (each) => each === AGG_COUNT ? [] : field(each)),
    ...family(
      "attribute",
      ATTRIBUTES,
      (each) => each.keys?.includes("expression") ? ["expression"] : field(each),
    ),
    ...family("feature", FEATURES),
    ...family(
      "filterer",
      FILTERS,
      ({ accepts }) => accepts.length > 0 ? ["field", "values"] : ["expression"],
    ),
    ...family("grouper", GROUPERS),
    ...family("window", WINDOWS, (each) => [...field(each), "order_by", ...frame(each)]),
  ];
}

export function describeTests(): ManifestOperator[] {
  return sortedByName(TESTS).map((test) => describe(test, test.requires));
}

export function describeRegressions(): ManifestOperator[] {
  return sortedByName(REGRESSIONS).map((model) => {
    const settings = Object.entries(REGRESSION_SETTINGS)
      .filter(([key]) => (model.keys as readonly string[]).includes(key));
    return describe({ ...model, params: Object.fromEntries(settings) }, ["target", "predictors"]);
  });
}

export function describeDistributions(): ManifestOperator[] {
  return sortedByName(DISTRIBUTIONS).map(({ name, description, parameters, types }) => ({
    name,
    description,
    params: parameters.map(({ name, description, required = false, alias, ...rest }) => ({
      name,
      required,
      ...rest,
      description: alias ? `${description} Also called \`${alias}\`.` : description,
    })),
    accepts_types: types,
  }));
}
