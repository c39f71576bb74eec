import * as v from "valibot";
import { ORDERED_KINDS } from "../../column/field.ts";
import { checkShape } from "../../request/shape.ts";
import { defineFilter, type FilterOperator } from "./define.ts";

const MODES = v.picklist(["is_null", "is_not_null"]);

export const FILTER_NULL: FilterOperator = defineFilter({
  name: "FILTER_NULL",
  description: 'Keeps the nulls with `values: ["is_null"]`, or the rest with `["is_not_null"]`.',
  accepts: ORDERED_KINDS,
  emits: "rows",
  streamable: true,
  bind({ field, values }, scope) {
    const { name } = scope.at("field").field(field), place = scope.at("values");
    if (values?.length !== 1) throw place.error('must be ["is_null"] or ["is_not_null"]');
    const flip = +(checkShape(MODES, values[0], place.at(0).path) === "is_null");
    return {
      reads: [name],
      kernel: () => (batch, kept) => {
        const { values } = batch.column(name);
        let count = 0;
        for (let row = 0; row < values.length; row++) {
          kept[count] = row;
          count += +(values[row] === values[row]) ^ flip;
        }
        return count;
      },
    };
  },
});
