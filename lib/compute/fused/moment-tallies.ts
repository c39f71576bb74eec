/** Welford's updates, on cells laid out as `Moments` and `CoMoments` have them. */

import { all, type Code, f64, i32, when } from "../../wasm/code.ts";
import type { Variable } from "../../wasm/module.ts";
import type { Place, TallyKind } from "./tally.ts";

const COUNT = 0;

interface Welford {
  /** Counts the row, and moves the means. */
  readonly start: Code;
  /** Of each value from its mean before the row. */
  readonly deviations: readonly Code[];
  /** Adds the product of two deviations to a cell. */
  addProduct(cell: number, left: Code, right: Code): Code;
}

/** After the count come a shift for each value, and then a mean for each. */
function welford(values: readonly Code[], { routine, group, offset }: Place): Welford {
  const load = (cell: number): Code => f64.load(group, offset + 8 * cell);
  const store = (cell: number, value: Code): Code => f64.store(group, offset + 8 * cell, value);
  const add = (cell: number, value: Code): Code => store(cell, f64.add(load(cell), value));
  const local = (): Variable => routine.local("f64");
  const before = local(), share = local(), weight = local(), deltas = values.map(local);
  const one = f64.of(1), shift = (i: number): number => 1 + i;
  const mean = (i: number): number => 1 + values.length + i;
  return {
    start: all(
      before.set(load(COUNT)),
      store(COUNT, f64.add(before.get, one)),
      when(f64.less(before.get, one), all(...values.map((value, i) => store(shift(i), value)))),
      share.set(f64.div(one, f64.add(before.get, one))),
      weight.set(f64.mul(before.get, share.get)),
      ...values.flatMap((value, i) => [
        deltas[i].set(f64.sub(f64.sub(value, load(shift(i))), load(mean(i)))),
        add(mean(i), f64.mul(deltas[i].get, share.get)),
      ]),
    ),
    deviations: deltas.map(({ get }) => get),
    addProduct: (cell, left, right) => add(cell, f64.mul(f64.mul(left, right), weight.get)),
  };
}

export const MOMENTS: TallyKind = {
  bytes: 32,
  add({ real }, place) {
    const { start, deviations: [dx], addProduct } = welford([real], place);
    return all(start, addProduct(3, dx, dx));
  },
};

export const CO_MOMENTS: TallyKind = {
  bytes: 64,
  add({ real }, place) {
    const { load, isNull, real: other } = place.partner!;
    const { start, deviations: [dx, dy], addProduct } = welford([real, other], place);
    const add = all(start, addProduct(5, dx, dx), addProduct(6, dy, dy), addProduct(7, dx, dy));
    return all(load, isNull ? when(i32.isZero(isNull), add) : add);
  },
};
