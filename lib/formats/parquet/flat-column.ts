import type { RowGroup } from "hyparquet";
import { type Limbs, limbsOf, tailCount } from "../../column/column.ts";
import { LimbScratch } from "../columnar/limb-scratch.ts";
import type { ColumnReader } from "../columnar/read-stream.ts";
import type { LeafReader } from "./leaf-reader.ts";

export interface Group {
  readonly rows: number;
  readonly metadata: RowGroup;
}

/** A leaf that is in no list, so that each of its entries is a row. */
export function flatColumn(reader: LeafReader): ColumnReader<Group> {
  const scratch = new LimbScratch(), tails = tailCount({ ...reader.type, name: "" });
  const read = (_start: number, count: number): Limbs => {
    let entries = reader.next(count);
    if (entries.values.values.length === count) return entries.values;
    const out = scratch.take(count, tails), targets = limbsOf(out, tails);
    for (let done = 0;; entries = reader.next(count - done)) {
      const { definitions } = entries;
      limbsOf(entries.values, tails).forEach((limb, i) => {
        if (definitions === undefined) return targets[i].set(limb, done);
        const target = targets[i].subarray(done);
        spread(limb, definitions, reader.leaf.definition, target, i === 0 ? NaN : 0);
      });
      if ((done += entries.count) === count) return out;
    }
  };
  return {
    type: reader.type,
    open({ rows, metadata }) {
      reader.start(metadata);
      if (reader.left !== rows) throw new Error("the number of values is not the number of rows");
      return read;
    },
  };
}

function spread(
  source: Float64Array,
  definitions: Int32Array,
  present: number,
  target: Float64Array,
  blank: number,
): void {
  for (let i = 0, from = 0; i < definitions.length; i++) {
    target[i] = definitions[i] === present ? source[from++] : blank;
  }
}
