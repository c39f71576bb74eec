import { columnOf } from "../../column/column.ts";
import { ORDERED_KINDS } from "../../column/field.ts";
import { defineGrouper, type GroupOperator, refuseInterval } from "./define.ts";

export const GROUP_CATEGORY: GroupOperator = defineGrouper({
  name: "GROUP_CATEGORY",
  description: "One group for each distinct value.",
  accepts: ORDERED_KINDS,
  emits: "the field's type",
  streamable: true,
  bind(dimension, scope) {
    refuseInterval(dimension, scope);
    const key = scope.at("field").field(dimension.field, ORDERED_KINDS);
    const field = { ...key, name: dimension.label };
    return { key, field, present: ({ values, tails }) => columnOf(field, values, tails) };
  },
});
