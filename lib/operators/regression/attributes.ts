import * as v from "valibot";
import { type AttributeOperator, defineAttribute } from "../attribute/define.ts";
import { param } from "../operator.ts";
import type { RowFigure } from "./row-figures.ts";

/** The keys with which an attribute describes a model of its own. */
export const OWN_KEYS = ["target", "predictors", "penalty", "alpha", "l1_ratio"] as const;

export const REGRESSION_ATTRIBUTES: readonly AttributeOperator[] = [
  define("fitted", "A regression's fitted value for the row."),
  define("residual", "The target less a regression's fitted value."),
  define("leverage", "The row's hat value in a least-squares fit without a penalty."),
];

function define(figure: RowFigure, description: string): AttributeOperator {
  return defineAttribute({
    name: `ATTR_REG_${figure.toUpperCase()}`,
    description,
    accepts: [],
    emits: "a number, or null for a row that the fit left out",
    streamable: true,
    keys: OWN_KEYS,
    params: {
      regression_name: param(
        v.optional(v.string()),
        "The entry of `regressions` to apply, in place of `target` and `predictors`.",
      ),
    },
    bind: async (entry, scope, { regression_name }) =>
      (await import("./applied-model.ts")).applyModel(figure, entry, regression_name, scope),
  });
}
