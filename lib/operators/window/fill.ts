import * as v from "valibot";
import type { Column } from "../../column/column.ts";
import {
  floatField,
  kindOf,
  nullableCopy,
  NUMERIC_KINDS,
  ORDERED_KINDS,
} from "../../column/field.ts";
import { param } from "../operator.ts";
import { copyCell, difference, unitOf } from "./cells.ts";
import { defineWindow, type WindowEntry, type WindowOperator } from "./define.ts";
import { INVALID } from "./frame.ts";
import type { WindowKernel } from "./partitions.ts";

function planCarry({ name, source }: WindowEntry, forwards: boolean): WindowKernel {
  return {
    field: nullableCopy(source, name),
    inputs: [source],
    start: ([input], output) => (length) => {
      for (let step = 0, known = forwards ? 0 : length - 1; step < length; step++) {
        const row = forwards ? step : length - 1 - step;
        if (!Number.isNaN(input.values[row])) known = row;
        copyCell(input, known, output, row);
      }
    },
  };
}

/** Fills the rows between `before` and `after`, spaced by `axis` if it tells them apart. */
function bridge(values: Float64Array, before: number, after: number, axis?: Column): void {
  const from = values[before], to = values[after];
  const span = axis ? difference(axis, after, before) : 0;
  for (let row = before + 1; row < after; row++) {
    const share = span === 0
      ? (row - before) / (after - before)
      : difference(axis!, row, before) / span;
    values[row] = Number.isFinite(to - from)
      ? from + (to - from) * share
      : from * (1 - share) + to * share;
  }
}

function planLinear({ name, source, order, scope }: WindowEntry): WindowKernel {
  scope.at("field").field(source.name, NUMERIC_KINDS, INVALID);
  const hasAxis = order.length === 1 && kindOf(order[0]) !== "text", unit = unitOf(source);
  return {
    field: floatField(name),
    inputs: hasAxis ? [source, order[0]] : [source],
    start: ([input, axis], { values }) => (length) => {
      for (let row = 0, known = -1; row < length; row++) {
        values[row] = input.values[row] / unit;
        if (Number.isNaN(values[row])) continue;
        if (known >= 0 && known < row - 1) bridge(values, known, row, axis);
        known = row;
      }
    },
  };
}

export const fill: WindowOperator = defineWindow({
  name: "WIN_FILL",
  description: "The value, with each null filled from the values around it.",
  accepts: ORDERED_KINDS,
  emits: "the field's type; a float for `linear`",
  frame: "refused",
  params: {
    method: param(
      v.optional(v.picklist(["previous", "next", "linear"]), "previous"),
      "Copy the nearest value before or after, or interpolate between them along the order key.",
    ),
  },
  plan: (entry, { method }) =>
    method === "linear" ? planLinear(entry) : planCarry(entry, method === "previous"),
});
