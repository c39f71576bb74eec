/** The running totals that a fused kernel can keep in an accumulator's stead. */

import type { Field } from "../../column/field.ts";
import { all, type Code, f64, i32, i64, select } from "../../wasm/code.ts";
import type { Routine } from "../../wasm/module.ts";
import { CO_MOMENTS, MOMENTS } from "./moment-tallies.ts";
import type { Operand } from "./operand.ts";

/** What a kernel has counted for some groups. The arrays are valid until the next call. */
export interface Totals {
  /** The groups that the other arrays tell of, and how many there are in all. */
  readonly ids: Int32Array;
  readonly groups: number;
  readonly rows: Float64Array;
  /** The values that were not null. */
  readonly present: Float64Array;
  /**
   * A `wholeSum` is `first + second * 2 ** 32`, and a `floatSum` is `first` plus the `second` that
   * rounding lost. An extreme is `first`. Moments have all their cells in `first`, group by group.
   */
  readonly first: Float64Array;
  readonly second: Float64Array;
}

export interface Tally {
  /** A `wholeSum` is of values that fit 32 bits. */
  readonly kind: keyof typeof TALLY_KINDS;
  /** Only a `count` can do without. */
  readonly source?: Field;
  /** The other side of `coMoments`. */
  readonly partner?: Field;
  /** Adds totals of rows that the accumulator has not seen. */
  absorb(totals: Totals): void;
}

/** A tally's bytes lie at `offset` from the address `group`. */
export interface Place {
  readonly routine: Routine;
  readonly group: Code;
  readonly offset: number;
  /** Whether the group has had no value yet. */
  readonly isFirst: Code;
  readonly partner?: Operand;
}

export interface TallyKind {
  readonly bytes: number;
  add(value: Operand, place: Place): Code;
}

function extreme(beats: typeof f64.less): TallyKind {
  return {
    bytes: 8,
    add({ real }, { group, offset, isFirst }) {
      const held = f64.load(group, offset), better = i32.or(beats(real, held), isFirst);
      return f64.store(group, offset, select(real, held, better));
    },
  };
}

export const TALLY_KINDS: Readonly<
  Record<"count" | "wholeSum" | "floatSum" | "min" | "max" | "moments" | "coMoments", TallyKind>
> = {
  count: { bytes: 0, add: () => [] },
  wholeSum: {
    bytes: 8,
    add: ({ whole }, { group, offset }) =>
      i64.store(group, offset, i64.add(i64.load(group, offset), whole)),
  },
  floatSum: {
    bytes: 16,
    // Knuth's TwoSum, as in `FloatSums`.
    add({ real }, { routine, group, offset }) {
      const [sum, next, added] = [0, 1, 2].map(() => routine.local("f64"));
      const lost = f64.add(
        f64.sub(sum.get, f64.sub(next.get, added.get)),
        f64.sub(real, added.get),
      );
      return all(
        sum.set(f64.load(group, offset)),
        next.set(f64.add(sum.get, real)),
        added.set(f64.sub(next.get, sum.get)),
        f64.store(group, offset, next.get),
        f64.store(group, offset + 8, f64.add(f64.load(group, offset + 8), lost)),
      );
    },
  },
  min: extreme(f64.less),
  max: extreme(f64.greater),
  moments: MOMENTS,
  coMoments: CO_MOMENTS,
};
