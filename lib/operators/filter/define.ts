import type { FilterSpec } from "../../request/filter-spec.ts";
import type { Predicate } from "../bound.ts";
import { type Definer, definer, type Operator } from "../operator.ts";

export interface Filter extends Predicate {
  /** The columns that it looks at. */
  readonly reads: readonly string[];
  /** A whole number that the field is not above in any row that it keeps. */
  wholeCeiling?(field: string): number;
}

export type FilterOperator = Operator<FilterSpec, Filter | Promise<Filter>>;

export const defineFilter: Definer<FilterSpec, Filter | Promise<Filter>> = definer();

/** A filter on text, from a verdict on each label. Null has the verdict after the last label's. */
export function labelFilter(name: string, judge: () => Uint8Array): Filter {
  return {
    reads: [name],
    kernel() {
      const verdicts = judge(), nullId = verdicts.length - 1;
      return (batch, kept) => {
        const ids = batch.column(name).values;
        let count = 0;
        for (let row = 0; row < ids.length; row++) {
          const id = ids[row];
          kept[count] = row;
          count += verdicts[id === id ? id | 0 : nullId];
        }
        return count;
      };
    },
  };
}
