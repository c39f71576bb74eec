import { type Field, nullableCopy, ORDERED_KINDS } from "../../column/field.ts";
import { listed, quote } from "../../errors/wording.ts";
import type { JoinKey, JoinKind, JoinSpec } from "../../request/reshape-spec.ts";
import { Scope } from "../scope.ts";
import { type CommonType, commonType } from "./common-type.ts";
import { described, familyOf, warnOfMixedZones } from "./units.ts";

/** A join, apart from where its right side comes from. */
export type JoinOptions = Omit<JoinSpec, "right">;

export interface BoundKey {
  readonly left: Field;
  readonly right: Field;
}

/** Where a column of a join's result comes from. */
export interface JoinedColumn {
  readonly field: Field;
  readonly left?: string;
  readonly right?: string;
  /** Set for a key that takes the right side's value in a row with no left side. */
  readonly merged?: CommonType;
}

export interface BoundJoin {
  readonly kind: JoinKind;
  readonly keys: readonly BoundKey[];
  readonly columns: ReadonlyMap<string, JoinedColumn>;
  readonly fields: readonly Field[];
  /** Whether rows of that side appear beside nulls if nothing matches them. */
  readonly keepsLeft: boolean;
  readonly keepsRight: boolean;
  readonly scope: Scope;
}

/** `scope` sees the columns of the left side. */
export function bindJoin(spec: JoinOptions, right: readonly Field[], scope: Scope): BoundJoin {
  const { kind = "inner", on = [], as: prefix = "" } = spec;
  if ((kind === "cross") !== (on.length === 0)) throw misplacedKeys(kind, right, scope);
  const keys = on.map((key, index) => bindKey(key, right, scope.at("on", index)));
  const keepsLeft = kind === "left" || kind === "outer";
  const keepsRight = kind === "right" || kind === "outer";
  const columns = new Map<string, JoinedColumn>(), clashes: string[] = [];
  const copy = (field: Field, name: string, nullable: boolean): Field =>
    nullable ? { ...field, ...nullableCopy(field, name) } : { ...field, name };
  for (const [name, field] of scope.fields) {
    columns.set(name, { field: copy(field, name, keepsRight), left: name });
  }
  for (const field of kind === "semi" || kind === "anti" ? [] : right) {
    const name = prefix + field.name;
    const twin = keys.find((key) => key.right === field && key.left.name === name)?.left;
    if (twin === undefined) {
      if (columns.has(name)) clashes.push(name);
      columns.set(name, { field: copy(field, name, keepsLeft), right: field.name });
    } else if (keepsRight) {
      const merged = commonType(name, [twin, field], scope);
      columns.set(name, { field: merged.field, left: name, right: field.name, merged });
    }
  }
  if (clashes.length > 0) {
    throw scope.error(
      `both sides have ${listed(clashes.map(quote), "and")}`,
      "PULSE_RESHAPE_NAME_COLLISION",
      { fields: clashes },
      `Set \`as\` to ${prefix ? "another" : "a"} prefix for the right side's names, such as "r_".`,
    );
  }
  const fields = [...columns.values()].map(({ field }) => field);
  return { kind, keys, columns, fields, keepsLeft, keepsRight, scope };
}

function bindKey(key: JoinKey, fields: readonly Field[], scope: Scope): BoundKey {
  const left = scope.at("left_field").field(key.left_field, ORDERED_KINDS);
  const right = scopeOf(fields, scope).at("right_field").field(key.right_field, ORDERED_KINDS);
  if (familyOf(left) !== familyOf(right)) {
    throw scope.error(
      `the left field ${described(left)}, but the right field ${described(right)}`,
      "PULSE_JOIN_TYPE_MISMATCH",
      { ...key, left_type: left.type, right_type: right.type },
    );
  }
  warnOfMixedZones([left, right], scope);
  return { left, right };
}

/** The same place, with other columns in sight. */
export function scopeOf(fields: readonly Field[], place: Pick<Scope, "path" | "warn">): Scope {
  return new Scope(new Map(fields.map((field) => [field.name, field])), place.path, place.warn);
}

function misplacedKeys(kind: JoinKind, right: readonly Field[], scope: Scope): Error {
  if (kind === "cross") {
    const hint = 'Remove `on`, or use the kind "inner".';
    return scope.at("on").error("a cross join has no keys", undefined, {}, hint);
  }
  const name = quote(right.find(({ name }) => scope.fields.has(name))?.name ?? "id");
  const hint = `Write [{"left_field": ${name}, "right_field": ${name}}], for example.`;
  return scope.at("on").error(`is required for the kind "${kind}"`, undefined, {}, hint);
}
