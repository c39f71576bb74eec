import type { Field } from "../column/field.ts";
import type { Warn } from "../errors/diagnostic.ts";
import { AGGREGATIONS } from "../operators/aggregate/mod.ts";
import type { Dimension } from "../operators/group/define.ts";
import { GROUPERS } from "../operators/group/mod.ts";
import { findOperator, type OperatorInfo } from "../operators/operator.ts";
import type { Request } from "../request/request.ts";
import type { Defaults } from "./defaults.ts";
import { Namespace } from "./namespace.ts";
import type { GroupPlan } from "./plan.ts";

export interface PlannedGroups extends GroupPlan {
  readonly dimensions: readonly Dimension[];
  readonly fields: readonly Field[];
  readonly buffers: readonly string[];
}

/** Binds the groupers and the aggregations of a request to the columns of `rows`. */
export async function planGroups(
  request: Request,
  rows: Namespace,
  defaults: Defaults,
  warn: Warn,
): Promise<PlannedGroups> {
  const result = new Namespace([], warn), buffers: string[] = [];
  const noteBuffer = ({ name, streamable }: OperatorInfo, field?: string): void => {
    if (!streamable) buffers.push(`${name} on field ${field}`);
  };
  const keys = await rows.bindEach("groups", request.groups, (given, scope) => {
    const spec = defaults.fill("grouper", given, scope);
    const dimension = { ...spec, label: spec.label ?? spec.field };
    const operator = findOperator(GROUPERS, spec.type, scope);
    const grouper = operator.bind(dimension, scope);
    result.add(grouper.field, scope);
    noteBuffer(operator, spec.field);
    return { dimension, grouper };
  });
  const values = await rows.bindEach("aggregations", request.aggregations, (given, scope) => {
    const spec = defaults.fill("aggregation", given, scope), { type, field } = spec;
    const measure = { ...spec, label: spec.label ?? (field ? `${type}_${field}` : type) };
    const operator = findOperator(AGGREGATIONS, type, scope);
    const aggregate = operator.bind(measure, scope);
    result.add(aggregate.field, scope);
    noteBuffer(operator, field);
    return { measure, aggregate };
  });
  return {
    groupers: keys.map(({ grouper }) => grouper),
    dimensions: keys.map(({ dimension }) => dimension),
    aggregates: values.map(({ aggregate }) => aggregate),
    measures: values.map(({ measure }) => measure),
    fields: result.fields,
    buffers,
  };
}
