import { floatScratch, type Scratch } from "../../column/buffers.ts";
import { gather, type Limbs, limbsOf } from "../../column/column.ts";

/** Reused room for the values and the tails of one column. */
export class LimbScratch {
  readonly #limbs: Scratch<Float64Array>[] = [];

  /** Taking the same length again keeps what was written. */
  take(length: number, tails: number): Limbs {
    while (this.#limbs.length <= tails) this.#limbs.push(floatScratch());
    const [values, ...rest] = this.#limbs.slice(0, tails + 1).map((limb) => limb.take(length));
    return { values, tails: rest };
  }

  /** The given rows of `source`, which must all be in it. */
  gather(source: Limbs, rows: Int32Array): Limbs {
    const tails = source.tails.length, out = this.take(rows.length, tails);
    const targets = limbsOf(out, tails);
    limbsOf(source, tails).forEach((limb, i) => gather(limb, rows, targets[i]));
    return out;
  }
}
