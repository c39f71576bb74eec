import * as v from "valibot";
import type { Kind } from "../column/field-type.ts";
import type { ErrorCode } from "../errors/codes.ts";
import { didYouMean, nearest } from "../errors/nearest.ts";
import { listed, quote } from "../errors/wording.ts";
import { checkShape, objectOf } from "../request/shape.ts";
import type { Scope } from "./scope.ts";

/** What the manifest and the reference tables say of an operator. */
export interface OperatorInfo {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** One sentence. */
  readonly description: string;
  /** The kinds that its `field` may have; none if it takes no field. */
  readonly accepts: readonly Kind[];
  /** Its result, in a few words. */
  readonly emits: string;
  /** False if it may hold a value for every row. */
  readonly streamable: boolean;
  /** The keys of its `params`, each made with `param`. */
  readonly params?: v.ObjectEntries;
}

export type ParamsOf<Entries extends v.ObjectEntries> = v.InferOutput<
  v.ObjectSchema<Entries, undefined>
>;

/** An operator's one definition. `bind` checks an entry of a request, and reads no row. */
export interface Operator<Spec, Bound> extends OperatorInfo {
  bind(spec: Spec, scope: Scope): Bound;
}

export interface Definition<Spec, Bound, Entries extends v.ObjectEntries> extends OperatorInfo {
  readonly params?: Entries;
  bind(spec: Spec, scope: Scope, params: ParamsOf<Entries>): Bound;
}

export type Definer<Spec, Bound> = <const Entries extends v.ObjectEntries = Record<never, never>>(
  definition: Definition<Spec, Bound, Entries>,
) => Operator<Spec, Bound>;

/** Makes a family's `define` function, which checks `params` before `bind` sees them. */
export function definer<Spec extends object, Bound>(code?: ErrorCode): Definer<Spec, Bound> {
  return (definition) => ({
    ...definition,
    bind(spec, scope) {
      const given = "params" in spec ? spec.params ?? {} : {};
      const shape = objectOf(definition.params ?? {});
      const params = checkShape(shape, given, [...scope.path, "params"], code);
      return definition.bind(spec, scope, params as Parameters<typeof definition.bind>[2]);
    },
  });
}

/** A parameter's schema, with the sentence that describes it to users. */
export function param<Schema extends v.GenericSchema>(schema: Schema, description: string): Schema {
  return v.pipe(schema, v.description(description)) as unknown as Schema;
}

/** The operator that the entry at `scope` names in its `type`. */
export function findOperator<Found extends OperatorInfo>(
  family: readonly Found[],
  type: string,
  scope: Scope,
  code?: ErrorCode,
): Found {
  const found = family.find(({ name, aliases }) => name === type || aliases?.includes(type));
  if (found !== undefined) return found;
  const names = family.map(({ name }) => name), suggestion = nearest(type, names);
  throw scope.at("type").error(
    `unknown operator ${quote(type)}${didYouMean(suggestion)}`,
    code,
    { found: type, suggestion },
    `Use ${listed(names, "or", names.length)}.`,
  );
}
