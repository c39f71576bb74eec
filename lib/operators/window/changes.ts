import * as v from "valibot";
import { MICROS_PER_SECOND } from "../../column/calendar.ts";
import { exactAt } from "../../column/exact.ts";
import { floatField, kindOf, NUMERIC_KINDS } from "../../column/field.ts";
import { wholeNumber } from "../../request/shape.ts";
import { totalField } from "../aggregate/exact-results.ts";
import { param } from "../operator.ts";
import { difference, setTotal } from "./cells.ts";
import { defineWindow, type WindowOperator } from "./define.ts";

const params = {
  periods: param(v.optional(wholeNumber(1), 1), "How many rows back the earlier value is."),
};

export const diff: WindowOperator = defineWindow({
  name: "WIN_DIFF",
  description: "The value minus an earlier one.",
  accepts: [...NUMERIC_KINDS, "date", "timestamp"],
  emits: "a number; exact for integers and decimals, days for dates, seconds for timestamps",
  frame: "refused",
  params,
  plan({ name, source, scope }, { periods }) {
    const isTime = kindOf(source) === "timestamp", unit = isTime ? MICROS_PER_SECOND : 1;
    const field = isTime ? floatField(name) : totalField(source, name);
    const largestSafe = kindOf(field) === "float" ? Infinity : Number.MAX_SAFE_INTEGER;
    return {
      field,
      inputs: [source],
      start: ([input], output) => (length) => {
        const { values } = input, hasTails = input.tails.length > 0;
        for (let row = 0; row < length; row++) {
          const earlier = row - periods;
          const gap = earlier < 0 ? NaN : difference(input, row, earlier);
          const size = hasTails && gap === gap
            ? Math.abs(values[row]) + Math.abs(values[earlier])
            : Math.abs(gap);
          if (size > largestSafe) {
            setTotal(output, row, exactAt(input, row) - exactAt(input, earlier), scope);
          } else output.values[row] = gap / unit;
        }
      },
    };
  },
});

export const percentChange: WindowOperator = defineWindow({
  name: "WIN_PCT_CHANGE",
  description: "The change from an earlier value as a fraction of it; null if that value is 0.",
  accepts: NUMERIC_KINDS,
  emits: "a float",
  frame: "refused",
  params,
  plan: ({ name, source }, { periods }) => ({
    field: floatField(name),
    inputs: [source],
    start: ([input], { values }) => (length) => {
      for (let row = 0; row < length; row++) {
        const base = row < periods ? 0 : input.values[row - periods];
        // Adding 0 turns the -0 of an unchanged negative value into 0.
        values[row] = base === 0 ? NaN : difference(input, row, row - periods) / base + 0;
      }
    },
  }),
});
