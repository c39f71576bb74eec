import * as v from "valibot";
import type { Kind } from "../../column/field-type.ts";
import { type Field, ORDERED_KINDS } from "../../column/field.ts";
import { checkShape, objectOf } from "../../request/shape.ts";
import type { WindowSpec } from "../../request/window-spec.ts";
import type { WindowColumn } from "../bound.ts";
import { definer, type Operator, type OperatorInfo, type ParamsOf } from "../operator.ts";
import type { Scope } from "../scope.ts";
import { computeWindow } from "./compute.ts";
import { checkFrame, type Frame, type FrameRule, INVALID } from "./frame.ts";
import type { WindowKernel } from "./partitions.ts";

/** An entry of `windows` whose common keys have been checked. */
export interface WindowEntry {
  /** The new column's name. */
  readonly name: string;
  /** The field, or for an operator that takes none, the first order key. */
  readonly source: Field;
  readonly order: readonly Field[];
  readonly frame: Frame;
  readonly scope: Scope;
}

interface WindowDefinition<Entries extends v.ObjectEntries>
  extends Omit<OperatorInfo, "streamable"> {
  readonly params?: Entries;
  readonly frame: FrameRule;
  plan(entry: WindowEntry, params: ParamsOf<Entries>): WindowKernel;
}

export interface WindowOperator extends Operator<WindowSpec, WindowColumn> {
  /** The kernel by itself. `params` have been checked against the operator's. */
  plan(entry: WindowEntry, params: object): WindowKernel;
}

export function defineWindow<const Entries extends v.ObjectEntries = Record<never, never>>(
  definition: WindowDefinition<Entries>,
): WindowOperator {
  const operator = definer<WindowSpec, WindowColumn>(INVALID)<Entries>({
    ...definition,
    streamable: false,
    bind(spec, scope, params) {
      const { partition, order } = keyFields(spec, scope);
      const source = sourceField(spec, scope, definition.accepts);
      const kernel = definition.plan({
        name: spec.label ?? (source ? `${spec.type}_${source.name}` : spec.type),
        source: source ?? order[0],
        order,
        frame: checkFrame(spec, definition.frame, scope.at("frame")),
        scope,
      }, params);
      const read = [...partition, ...order, ...kernel.inputs];
      return {
        field: kernel.field,
        reads: [...new Set(read.map(({ name }) => name))],
        compute: (rows, pace) => computeWindow(kernel, spec, rows, pace),
      };
    },
  });
  return {
    ...operator,
    plan: definition.plan as WindowOperator["plan"],
    bind(spec, scope) {
      refuseUnknownParams(spec, scope, Object.keys(definition.params ?? {}));
      return operator.bind(spec, scope);
    },
  };
}

/** An unknown key has the same code throughout a request, unlike a wrong value. */
function refuseUnknownParams(spec: WindowSpec, scope: Scope, known: readonly string[]): void {
  const shape = objectOf(Object.fromEntries(known.map((key) => [key, v.optional(v.unknown())])));
  checkShape(shape, spec.params ?? {}, [...scope.path, "params"]);
}

function keyFields(spec: WindowSpec, scope: Scope): { partition: Field[]; order: Field[] } {
  if (spec.order_by.length === 0) {
    const hint = 'Add "order_by": [{"field": …}] with the column that puts the rows in order.';
    throw scope.at("order_by").error("needs at least one key", INVALID, {}, hint);
  }
  return {
    partition: (spec.partition_by ?? []).map((name, i) =>
      scope.at("partition_by", i).field(name, ORDERED_KINDS, INVALID)
    ),
    order: spec.order_by.map(({ field }, i) =>
      scope.at("order_by", i, "field").field(field, ORDERED_KINDS, INVALID)
    ),
  };
}

function sourceField(spec: WindowSpec, scope: Scope, accepts: readonly Kind[]): Field | undefined {
  const place = scope.at("field");
  if (accepts.length === 0) {
    if (spec.field !== undefined) place.field(spec.field);
    return undefined;
  }
  if (spec.field === undefined) {
    throw place.error(`is required by ${spec.type}`, INVALID, {}, "Name the column to read.");
  }
  return place.field(spec.field, accepts, INVALID);
}
