/** The operator that an aggregation or a grouper gets when it names none. */

import type { Kind } from "../column/field-type.ts";
import { kindOf } from "../column/field.ts";
import { quote } from "../errors/wording.ts";
import type { Scope } from "../operators/scope.ts";
import type { AggregationSpec, GroupSpec } from "../request/aggregation-spec.ts";
import type { Path } from "../request/json-path.ts";

/** A `type` that was left out, and what it became. */
export interface AppliedDefault {
  /** Such as `["Aggregations", "0", "Type"]`. */
  readonly path: readonly string[];
  readonly field: string;
  readonly type: string;
  readonly category: "aggregation" | "grouper";
  readonly reason: string;
}

interface Rule {
  readonly tag: string;
  readonly aggregation?: { readonly type: string };
  readonly grouper: Omit<GroupSpec, "field"> & { readonly type: string };
}

const NUMERIC: Rule = {
  tag: "numeric",
  aggregation: { type: "AGG_SUM" },
  grouper: { type: "GROUP_RANGE", interval: 10 },
};
const DISCRETE = { aggregation: { type: "AGG_COUNT" }, grouper: { type: "GROUP_CATEGORY" } };
const DATE: Rule = { tag: "date", grouper: { type: "GROUP_DATE", params: { component: "day" } } };

const RULES: Readonly<Partial<Record<Kind, Rule>>> = {
  integer: NUMERIC,
  float: NUMERIC,
  decimal: NUMERIC,
  text: { tag: "categorical", ...DISCRETE },
  boolean: { tag: "boolean", ...DISCRETE },
  date: DATE,
  timestamp: DATE,
};

/** Fills in operators, and keeps a list of those it filled in. */
export class Defaults {
  readonly #enabled: boolean;
  readonly #place: readonly string[];
  readonly #applied: AppliedDefault[];

  /** `path` leads to the request, if it is inside another. */
  constructor(enabled: boolean, path: Path = [], applied: AppliedDefault[] = []) {
    this.#enabled = enabled;
    this.#place = path.map((key) => String(key).replace(/^./, (first) => first.toUpperCase()));
    this.#applied = applied;
  }

  fill<Spec extends AggregationSpec>(
    category: AppliedDefault["category"],
    spec: Spec,
    scope: Scope,
  ): Spec & { readonly type: string } {
    if (spec.type !== undefined) return { ...spec, type: spec.type };
    if (spec.field === undefined) throw scope.at("type").error("is required");
    const field = scope.at("field").field(spec.field), rule = RULES[kindOf(field)];
    const chosen = rule?.[category];
    if (rule === undefined || chosen === undefined) {
      const message = `is required: field ${quote(field.name)} (${field.type}) has no default`;
      throw scope.at("type").error(message, undefined, {}, "Use AGG_MIN, AGG_MAX or AGG_COUNT.");
    }
    this.#applied.push({
      path: [
        ...this.#place,
        category === "grouper" ? "Groups" : "Aggregations",
        String(scope.path[1]),
        "Type",
      ],
      field: field.name,
      type: chosen.type,
      category,
      reason: `${field.type} → ${chosen.type} (rule: ${rule.tag} default)`,
    });
    if (this.#enabled) return { ...chosen, ...spec, type: chosen.type };
    const hint = `Write "type": "${chosen.type}", or turn defaults on.`;
    throw scope.at("type").error("is required while defaults are off", undefined, {}, hint);
  }
}
