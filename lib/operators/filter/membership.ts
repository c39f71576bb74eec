import { rowScratch } from "../../column/buffers.ts";
import type { Column } from "../../column/column.ts";
import { compareLimbs } from "../../column/exact.ts";
import { type Field, ORDERED_KINDS } from "../../column/field.ts";
import { GrowingDictionary } from "../../column/growing-dictionary.ts";
import { countBelow } from "../../compute/quantile.ts";
import { didYouMean, nearest } from "../../errors/nearest.ts";
import { quote } from "../../errors/wording.ts";
import type { FilterValue } from "../../request/filter-spec.ts";
import type { Scope } from "../scope.ts";
import { defineFilter, type Filter, type FilterOperator, labelFilter } from "./define.ts";
import { literalColumn, readLiteral, warnIfMidnight } from "./literal.ts";

const MOST_LABELS_COMPARED = 20_000;
const MOST_UNKNOWN_NAMED = 20;

function amongLabels(field: Field, values: string[], exclude: boolean, scope: Scope): Filter {
  const dictionary = field.dictionary!, wanted = new GrowingDictionary();
  const places = values.map((label) => wanted.internText(label));
  const found = new Uint8Array(wanted.size);
  const verdicts = new Uint8Array(dictionary.size + 1).fill(+exclude);
  const { bytes, offsets } = dictionary.entries();
  for (let id = 0; id < dictionary.size; id++) {
    const place = wanted.find(bytes, offsets[id], offsets[id + 1]);
    if (place < 0) continue;
    found[place] = 1;
    verdicts[id] = +!exclude;
  }
  const unknown = [...values.keys()].filter((index) => !found[places[index]]);
  for (const index of unknown.slice(0, MOST_UNKNOWN_NAMED)) {
    const suggestion = nearest(values[index], dictionary.texts().take(MOST_LABELS_COMPARED));
    const message = `field ${quote(field.name)} has no label ${quote(values[index])}`;
    scope.warn(
      scope.at(index).diagnostic(
        message + didYouMean(suggestion),
        "PULSE_FILTER_LABEL_UNKNOWN",
        { field: field.name, label: values[index], suggestion, unknown_labels: unknown.length },
      ),
    );
  }
  return labelFilter(field.name, () => verdicts);
}

function amongValues(
  field: Field,
  values: readonly FilterValue[],
  exclude: boolean,
  scope: Scope,
): Filter {
  const held = values.flatMap((value, index) => {
    const { floor, ceiling } = readLiteral(value, field, scope.at(index));
    warnIfMidnight(value, field, scope.at(index));
    return floor === ceiling ? [floor] : [];
  });
  const members = literalColumn(field, held.sort((a, b) => a < b ? -1 : +(a > b)));
  return {
    reads: [field.name],
    kernel() {
      const scratch = rowScratch();
      return (batch, kept) => {
        const verdicts = scratch.take(batch.length), flip = +exclude;
        markMembers(batch.column(field.name), members, verdicts);
        let count = 0;
        for (let row = 0; row < verdicts.length; row++) {
          kept[count] = row;
          count += verdicts[row] ^ flip;
        }
        return count;
      };
    },
  };
}

/** `members` are ascending. */
function markMembers(column: Column, members: Column, verdicts: Int32Array): void {
  const { values } = column, sorted = members.values;
  const wide = column.tails.length + members.tails.length > 0;
  if (!wide && sorted.length <= 4) {
    verdicts.fill(0);
    for (const member of sorted) {
      for (let row = 0; row < values.length; row++) verdicts[row] |= +(values[row] === member);
    }
    return;
  }
  for (let row = 0; row < values.length; row++) {
    let at = countBelow(sorted, values[row]);
    const matches = (): boolean => at < sorted.length && sorted[at] === values[row];
    while (wide && matches() && compareLimbs(members, at, column, row) !== 0) at++;
    verdicts[row] = +matches();
  }
}

function defineMembership(name: string, description: string, exclude: boolean): FilterOperator {
  return defineFilter({
    name,
    description,
    accepts: ORDERED_KINDS,
    emits: "rows",
    streamable: true,
    bind(spec, scope) {
      const field = scope.at("field").field(spec.field, ORDERED_KINDS), place = scope.at("values");
      if (spec.values === undefined) throw place.error("is required");
      return field.dictionary
        ? amongLabels(field, spec.values.map(String), exclude, place)
        : amongValues(field, spec.values, exclude, place);
    },
  });
}

export const FILTER_INCLUDE: FilterOperator = defineMembership(
  "FILTER_INCLUDE",
  "Keeps the rows whose value is one of `values`.",
  false,
);

export const FILTER_EXCLUDE: FilterOperator = defineMembership(
  "FILTER_EXCLUDE",
  "Drops the rows whose value is one of `values`. Nulls stay.",
  true,
);
