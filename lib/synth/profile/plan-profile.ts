import { nullableName, type StoredTypeName } from "../../column/field-type.ts";
import { type Field, kindOf } from "../../column/field.ts";
import type { Warn } from "../../errors/diagnostic.ts";
import { Scope } from "../../operators/scope.ts";
import type { FieldPlan, Plan, Source } from "../plan.ts";
import { declaredField } from "../stored-values.ts";
import { tableSource } from "../table-source.ts";
import { checkNames, checkTargets } from "../targets.ts";
import type { ProfileField } from "../types.ts";
import { numberSource, timeSource } from "./curves.ts";
import { checkProfile } from "./shape.ts";

/** What a field with nothing but nulls is drawn from, before they replace it. */
const NOTHING: Source = { kind: "ramp", start: NaN, step: 0 };
const NO_LABELS: Source = { kind: "labels", labels: [], weights: new Float64Array(0) };

/** Checks a profile, and turns it into a plan. */
export function planProfile(document: unknown, rows: number, seed: bigint, warn: Warn): Plan {
  const scope = new Scope(new Map(), [], warn), profile = checkProfile(document, scope);
  checkNames(profile.fields, scope.at("fields"));
  const fields = profile.fields.map((field, index) => planField(field, scope.at("fields", index)));
  const targets = profile.pairwise?.map(({ a, b, rho }) => ({ a, b, correlation: rho })) ?? [];
  checkTargets(targets, fields.map(({ field }) => field), scope.at("pairwise"));
  return { rows, seed, fields, constraints: [], maxRejectionRate: 0, targets };
}

function planField(summary: ProfileField, scope: Scope): FieldPlan {
  const nullRate = summary.count === 0 ? 1 : summary.null_rate;
  const type = nullRate > 0 ? nullableName(summary.type) as StoredTypeName : summary.type;
  const field = declaredField({ ...summary, type }, summary.utc ?? false, scope);
  const empty = kindOf(field) === "text" ? NO_LABELS : NOTHING;
  return { field, nullRate, source: nullRate === 1 ? empty : sourceOf(summary, field, scope) };
}

function sourceOf(summary: ProfileField, field: Field, scope: Scope): Source {
  const part = <Key extends keyof ProfileField>(key: Key): NonNullable<ProfileField[Key]> => {
    const found = summary[key];
    if (found !== undefined && found !== null) return found;
    throw scope.at(key).error(`is required for ${summary.type}`, "PULSE_PROFILE_INVALID");
  };
  switch (kindOf(field)) {
    case "text": {
      const { top, other } = part("categorical");
      const choices = top.map(({ value, weight }) => [value, weight] as const);
      let label = "other";
      while (top.some(({ value }) => value === label)) label = `(${label})`;
      return tableSource([...choices, [label, other]], field, scope.at("categorical"));
    }
    case "boolean": {
      const { true_rate } = part("boolean");
      return tableSource([[false, 1 - true_rate], [true, true_rate]], field, scope);
    }
    case "date":
    case "timestamp":
      return timeSource(part("date"), field, scope.at("date"));
    default:
      return numberSource(part("numeric"), field, scope.at("numeric"));
  }
}
