import type { Column } from "../../column/column.ts";
import { compareLimbs } from "../../column/exact.ts";
import { type Field, kindOf, ORDERED_KINDS } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import type { FilterValue } from "../../request/filter-spec.ts";
import type { Scope } from "../scope.ts";
import { defineFilter, type Filter, type FilterOperator, labelFilter } from "./define.ts";
import { literalColumn, readLiteral, warnIfMidnight } from "./literal.ts";

const encoder = new TextEncoder();

function compareBytes(left: Uint8Array, right: Uint8Array): number {
  for (let i = 0; i < left.length && i < right.length; i++) {
    if (left[i] !== right[i]) return left[i] - right[i];
  }
  return left.length - right.length;
}

function refuseReversed(values: readonly FilterValue[], scope: Scope): never {
  const [low, high] = values.map((value) => quote(String(value)));
  const message = `the range starts at ${low}, after its end at ${high}`;
  throw scope.error(message, "SERVICE_VALIDATION", {}, "Put the lower end first.");
}

function labelsBetween(field: Field, values: readonly FilterValue[], scope: Scope): Filter {
  const [low, high] = values.map((value) => encoder.encode(String(value)));
  if (high.length > 0 && compareBytes(low, high) > 0) refuseReversed(values, scope);
  return labelFilter(field.name, () => {
    const dictionary = field.dictionary!, verdicts = new Uint8Array(dictionary.size + 1);
    for (let id = 0; id < dictionary.size; id++) {
      const label = dictionary.bytesOf(id);
      verdicts[id] = +(compareBytes(label, low) >= 0 &&
        (high.length === 0 || compareBytes(label, high) <= 0));
    }
    return verdicts;
  });
}

function valuesBetween(field: Field, values: readonly FilterValue[], scope: Scope): Filter {
  const [low, high] = values.map((value, index) =>
    value === "" ? undefined : readLiteral(value, field, scope.at(index))
  );
  if (low && high && low.floor > high.floor) refuseReversed(values, scope);
  warnIfMidnight(values[1], field, scope.at(1));
  const open = kindOf(field) === "float" ? Infinity : Number.MAX_VALUE;
  const ends = literalColumn(field, [low?.ceiling ?? -open, high?.floor ?? open]);
  return {
    reads: [field.name],
    kernel: () => (batch, kept) => keepBetween(batch.column(field.name), ends, kept),
  };
}

function keepBetween(column: Column, ends: Column, kept: Int32Array): number {
  const { values } = column, [low, high] = ends.values;
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    kept[count] = row;
    count += +(values[row] >= low) & +(values[row] <= high);
  }
  if (column.tails.length + ends.tails.length === 0) return count;
  // Doubles cannot tell a wide integer from its neighbours.
  const exact = kept.subarray(0, count).filter((row) =>
    compareLimbs(column, row, ends, 0) >= 0 && compareLimbs(column, row, ends, 1) <= 0
  );
  kept.set(exact);
  return exact.length;
}

export const FILTER_RANGE: FilterOperator = defineFilter({
  name: "FILTER_RANGE",
  description: 'Keeps the rows from `values[0]` to `values[1]`, both included. `""` is no bound.',
  accepts: ORDERED_KINDS,
  emits: "rows",
  streamable: true,
  bind({ field: name, values }, scope) {
    const field = scope.at("field").field(name, ORDERED_KINDS), place = scope.at("values");
    if (values?.length !== 2) {
      const hint = 'Give the lowest and the highest value; "" leaves an end open.';
      throw place.error("must have exactly two values", "SERVICE_VALIDATION", {}, hint);
    }
    return (field.dictionary ? labelsBetween : valuesBetween)(field, values, place);
  },
});
