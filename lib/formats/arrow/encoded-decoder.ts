/** Decoders of arrays that point at their values: dictionaries and runs. */

import { DEFAULT_BATCH_ROWS } from "../../column/batch.ts";
import { rowScratch } from "../../column/buffers.ts";
import type { Limbs } from "../../column/column.ts";
import { ColumnBuilder } from "../../column/column-builder.ts";
import { LimbScratch } from "../columnar/limb-scratch.ts";
import type { Source } from "../columnar/source.ts";
import type { Decoder } from "./leaf-decoder.ts";
import { blankNulls, presenceReader } from "./presence.ts";
import type { ArrowArray } from "./record-batches.ts";

const ONE_NULL: Limbs = { values: Float64Array.of(NaN), tails: [] };

/** Decodes arrays in full, and only those that were added since the last call with that list. */
function tableOf(
  source: Source,
  decoder: Decoder,
): (key: object, pieces: readonly ArrowArray[]) => Limbs {
  const presence = presenceReader(), field = { ...decoder.type, name: "" };
  let builder = new ColumnBuilder(field), current: object | undefined, done = 0;
  return (key, pieces) => {
    if (key !== current) [builder, current, done] = [new ColumnBuilder(field), key, 0];
    for (; done < pieces.length; done++) {
      const piece = pieces[done];
      source.spend(piece.length * Float64Array.BYTES_PER_ELEMENT);
      for (let start = 0; start < piece.length; start += DEFAULT_BATCH_ROWS) {
        const count = Math.min(DEFAULT_BATCH_ROWS, piece.length - start);
        builder.append(decoder.read(piece, start, count, presence(piece, start, count, undefined)));
      }
    }
    return builder.build();
  };
}

/** Each entry is converted once, however many batches use it. */
export function dictionaryDecoder(source: Source, indices: Decoder, values: Decoder): Decoder {
  const entriesOf = tableOf(source, values), rows = rowScratch(), out = new LimbScratch();
  return {
    type: values.type,
    read(array, start, count, present) {
      const entries = entriesOf(array.dictionary, array.dictionary), size = entries.values.length;
      const stored = indices.read(array, start, count, present).values, picked = rows.take(count);
      for (let i = 0; i < count; i++) {
        const index = stored[i];
        if (index < 0 || index >= size) throw new Error("an index lies outside its dictionary");
        picked[i] = index;
      }
      return blankNulls(out.gather(size > 0 ? entries : ONE_NULL, picked), present);
    },
  };
}

export function runDecoder(source: Source, runEnds: Decoder, values: Decoder): Decoder {
  const endsOf = tableOf(source, runEnds), valuesOf = tableOf(source, values);
  const rows = rowScratch(), out = new LimbScratch();
  return {
    type: values.type,
    read(array, start, count, present) {
      const ends = endsOf(array, [array.children[0]]).values;
      const entries = valuesOf(array, [array.children[1]]), picked = rows.take(count);
      const runs = Math.min(ends.length, entries.values.length);
      for (let i = 0, run = firstAbove(ends, start); i < count; i++) {
        while (run < runs && !(ends[run] > start + i)) run++;
        if (run >= runs) throw new Error("the runs end before the rows do");
        picked[i] = run;
      }
      return blankNulls(out.gather(entries, picked), present);
    },
  };
}

function firstAbove(sorted: Float64Array, value: number): number {
  let low = 0, high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
