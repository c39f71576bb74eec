/** ATTR_REG_*: a model is fitted in a first pass over the rows, and applied in the next. */

import { floatField } from "../../column/field.ts";
import { mapFold } from "../../compute/fold.ts";
import { Warnings } from "../../errors/diagnostic.ts";
import { didYouMean, nearest } from "../../errors/nearest.ts";
import { listed, quote } from "../../errors/wording.ts";
import type { RegressionSpec } from "../../request/regression-spec.ts";
import { type AttributeEntry, attributeName } from "../attribute/define.ts";
import type { Derivation } from "../bound.ts";
import { findOperator } from "../operator.ts";
import { Scope } from "../scope.ts";
import { OWN_KEYS } from "./attributes.ts";
import { REGRESSIONS } from "./mod.ts";
import { foldOf, regressionName } from "./model.ts";
import { learn, type Learned, type RowFigure, rowKernel } from "./row-figures.ts";
import { refuseKeys } from "./settings.ts";

/** `name` is that of an entry of `regressions`, if the attribute has no model of its own. */
export function applyModel(
  figure: RowFigure,
  entry: AttributeEntry,
  name: string | undefined,
  scope: Scope,
): Promise<Derivation<Learned>> {
  const [spec, place] = name ? namedModel(entry, name, scope) : [ownModel(entry, scope), scope];
  if (entry.field !== undefined && entry.field !== spec.target) {
    refuseKeys(entry, ["field"], scope, `is not used by ${entry.type}, which has a \`target\``);
  }
  if (figure === "leverage" && (spec.type !== "REG_OLS" || spec.penalty !== undefined)) {
    const model = spec.penalty === undefined ? spec.type : "a model with a penalty";
    const hint = "Use REG_OLS without a penalty.";
    throw scope.error(`leverage is not defined for ${model}`, "PROCESSING_CONFIG", {}, hint);
  }
  return derive(figure, attributeName(entry, spec.target), spec, place);
}

function ownModel(entry: AttributeEntry, scope: Scope): RegressionSpec {
  const { target, predictors = [], penalty, alpha, l1_ratio } = entry;
  if (target === undefined) {
    throw scope.at("target").error("is required, unless `params.regression_name` names a model");
  }
  return { type: "REG_OLS", target, predictors, penalty, alpha: alpha || undefined, l1_ratio };
}

function namedModel(entry: AttributeEntry, name: string, scope: Scope): [RegressionSpec, Scope] {
  refuseKeys(entry, OWN_KEYS, scope, "is not used with `params.regression_name`");
  const specs = entry.request.regressions ?? [], names = specs.map(regressionName);
  const index = names.indexOf(name), place = scope.at("params", "regression_name");
  if (index < 0) {
    const suggestion = nearest(name, names);
    throw place.error(
      `no regression is named ${quote(name)}${didYouMean(suggestion)}`,
      "SERVICE_VALIDATION",
      { suggestion },
      names.length ? `Use ${listed(names.map(quote))}.` : "Add it to `regressions`.",
    );
  }
  if (names.lastIndexOf(name) > index) {
    throw place.error(`two regressions are named ${quote(name)}`);
  }
  // Resampling changes no coefficient, and would hold every row.
  const unused = { resample: undefined, bootstrap_iters: undefined, rng_seed: undefined };
  return [
    { ...specs[index], ...unused },
    new Scope(scope.fields, ["regressions", index], scope.warn),
  ];
}

async function derive(
  figure: RowFigure,
  label: string,
  spec: RegressionSpec,
  scope: Scope,
): Promise<Derivation<Learned>> {
  const model = findOperator(REGRESSIONS, spec.type, scope).model(spec, scope);
  const link = model.link && (await import("../../stats/models/families.ts")).LINKS[model.link];
  const field = floatField(label);
  return {
    fields: [field],
    buffers: model.buffers,
    survey: () =>
      mapFold(foldOf(model), async (pending) => {
        const warnings = new Warnings(), checkpoint = () => undefined;
        const context = { scope, warn: warnings.add, checkpoint };
        return learn(await model.fit(await pending(checkpoint), context), warnings.list());
      }),
    kernel(warn, learned) {
      learned.warnings.forEach(warn);
      return rowKernel(figure, field, model.variables, learned, link?.mean);
    },
  };
}
