import * as v from "valibot";
import { type Column, columnOf } from "../../column/column.ts";
import { type Field, kindOf, nullableCopy, ORDERED_KINDS, textField } from "../../column/field.ts";
import { wholeNumber } from "../../request/shape.ts";
import { param } from "../operator.ts";
import { copyCell } from "./cells.ts";
import { defineWindow, type WindowEntry, type WindowOperator } from "./define.ts";
import { readFallback } from "./fallback.ts";
import type { WindowKernel } from "./partitions.ts";

/** Gives each row the value `shift` rows on, or the one value of `fallback`. */
function planShift(source: Field, shift: number, fallback: Column): WindowKernel {
  return {
    field: fallback.field,
    inputs: [source],
    start: ([input], output) => (length) => {
      for (let row = 0; row < length; row++) {
        const from = row + shift;
        if (from >= 0 && from < length) copyCell(input, from, output, row);
        else copyCell(fallback, 0, output, row);
      }
    },
  };
}

/** The source's dictionary may lack the default, so the result has a dictionary of its own. */
function planTextShift({ name, source }: WindowEntry, shift: number, label: string): WindowKernel {
  const field = textField(name), { dictionary } = field;
  const kernel = planShift(
    source,
    shift,
    columnOf(field, Float64Array.of(dictionary.internText(label))),
  );
  return {
    ...kernel,
    start([input], output) {
      const { values } = input, labels = input.field.dictionary!;
      const newIds = new Int32Array(labels.size).fill(-1), run = kernel.start([input], output);
      return (length) => {
        for (let row = 0; row < length; row++) {
          const id = values[row];
          if (id !== id) continue;
          if (newIds[id] < 0) newIds[id] = dictionary.internText(labels.text(id));
          values[row] = newIds[id];
        }
        run(length);
      };
    },
  };
}

function defineShift(name: string, description: string, direction: number): WindowOperator {
  return defineWindow({
    name,
    description,
    accepts: ORDERED_KINDS,
    emits: "the field's type",
    frame: "refused",
    params: {
      offset: param(v.optional(wholeNumber(0), 1), "How many rows away the value is."),
      default: param(
        v.optional(v.union([v.number(), v.string(), v.boolean()])),
        "The result where that row is outside the partition, in the field's type; else null.",
      ),
    },
    plan(entry, { offset, default: given }) {
      const { source, scope } = entry, shift = offset * direction;
      const field = nullableCopy(source, entry.name);
      if (given === undefined) {
        return planShift(source, shift, columnOf(field, Float64Array.of(NaN)));
      }
      if (kindOf(source) === "text") return planTextShift(entry, shift, String(given));
      const fallback = readFallback(field, String(given), scope.at("params", "default"));
      return planShift(source, shift, fallback);
    },
  });
}

export const lag: WindowOperator = defineShift("WIN_LAG", "The value of an earlier row.", -1);

export const lead: WindowOperator = defineShift("WIN_LEAD", "The value of a later row.", 1);
