import * as v from "valibot";
import {
  optionalText,
  type OrderKey,
  orderKeyShape,
  type Params,
  paramsShape,
} from "./common-specs.ts";
import { objectOf, type Shape } from "./shape.ts";

/** The rows around the current one that a window reads. An omitted bound is unbounded. */
export interface FrameSpec {
  /** `rows`, the only mode. */
  readonly mode?: string;
  /** How many rows before the current one. */
  readonly preceding?: number | null;
  /** How many rows after the current one. A cumulative result needs 0. */
  readonly following?: number | null;
}

/** A column computed from the neighbours of each result row. The rows keep their order. */
export interface WindowSpec {
  /** A `WIN_*` operator. */
  readonly type: string;
  /** The source column. Row numbers and ranks need none. */
  readonly field?: string;
  /** The new column's name. The default is `<type>_<field>`, or `<type>` without a field. */
  readonly label?: string;
  /** Rows that agree in these columns are computed apart from all others. */
  readonly partition_by?: readonly string[];
  /** The order within a partition: one key or more. Tied rows keep the order they came in. */
  readonly order_by: readonly OrderKey[];
  /** Required by `WIN_RUNNING_*` and `WIN_MOVING_*`. */
  readonly frame?: FrameSpec;
  readonly params?: Params;
}

// The values are checked when the window is bound, so that they fail as PULSE_WINDOW_INVALID.
export const windowShape: Shape<WindowSpec> = objectOf({
  type: v.string(),
  field: optionalText,
  label: optionalText,
  partition_by: v.optional(v.array(v.string())),
  order_by: v.optional(v.array(orderKeyShape), []),
  frame: v.optional(objectOf({
    mode: optionalText,
    preceding: v.optional(v.number()),
    following: v.optional(v.number()),
  })),
  params: v.optional(paramsShape),
});
