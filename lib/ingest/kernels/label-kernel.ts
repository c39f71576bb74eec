/** Looks cells up in the table of a `GrowingDictionary`, by the keys of `label-keys.ts`. */

import type { GrowingDictionary } from "../../column/growing-dictionary.ts";
import {
  KEY_BYTES,
  KEY_SIZE,
  LONG,
  MASKS,
  PRIMES,
  SEED,
  TAG_BITS,
} from "../../column/label-keys.ts";
import type { Cells } from "../../formats/delimited/cells.ts";
import { fixed, inReach } from "../../wasm/arena.ts";
import { all, type Code } from "../../wasm/code.ts";
import { block, type Jump, loop, provided, step } from "../../wasm/flow.ts";
import type { Variable } from "../../wasm/module.ts";
import { int, long, real, type Term } from "../../wasm/terms.ts";
import { type CellFrame, cellKernel, cellsInReach, RUN, runCells } from "./cell-kernel.ts";

const SLOT_BYTES = 4 * KEY_SIZE;

/** By row: the three words of its key, and the place in the table where the search starts. */
const keys = fixed(Int32Array, RUN * KEY_SIZE), masks = fixed(Int32Array, MASKS.length);
masks.set(MASKS);
const unused = fixed(Int32Array, 1);
const newBounds = new Int32Array(2 * RUN), newIds = new Float64Array(RUN);

/** Does what `labels.internAll` does, but leaves only the new labels to it. */
export function internCells(labels: GrowingDictionary, cells: Cells, ids: Float64Array): void {
  const { view, bounds, first, stride } = cells, reachable = cellsInReach(cells, ids);
  for (let from = 0; from < ids.length; from += RUN) {
    const { slots } = labels, { bytes } = labels.entries();
    if (!reachable || !inReach(slots) || !inReach(bytes)) {
      const rest = { view, bounds, first: first + from * stride, stride };
      return labels.internAll(rest, ids.subarray(from));
    }
    const mask = slots.byteLength - SLOT_BYTES;
    const missed = runCells(findLabels, cells, ids, from, slots.byteOffset, mask, bytes.byteOffset);
    if (missed.length === 0) continue;
    for (let i = 0; i < missed.length; i++) {
      const cell = first + (from + missed[i]) * stride;
      newBounds[2 * i] = bounds[cell];
      newBounds[2 * i + 1] = bounds[cell + 1];
    }
    labels.internAll(
      { view, bounds: newBounds, first: 0, stride: 2 },
      newIds.subarray(0, missed.length),
    );
    for (let i = 0; i < missed.length; i++) ids[from + missed[i]] = newIds[i];
  }
}

const findLabels = cellKernel(3, (frame) => {
  const { parameters: [slots, mask, labels], locals, start, end, row } = frame;
  const [length, key, slot, last, touched] = locals("i32");
  const measure = all(
    length.set(int.choose(int.below(end, start), 0, int.sub(end, start))),
    key.set(int.shiftLeft(row, 4)),
  );
  const keyAt = keys.byteOffset, tagOfSlot = int.and(last, (1 << TAG_BITS) - 1);
  const unlike = (word: number): Code =>
    int.xor(int.load(slot, 4 * word), int.load(key, keyAt + 4 * word));
  const search = (found: Code, miss: Jump, compare: (differs: Jump) => Code[]): Code =>
    loop((again) => [
      last.set(int.load(slot, 12)),
      miss(int.isZero(last)),
      block((differs) => [...compare(differs), found]),
      slot.set(int.add(slots, int.and(int.sub(int.add(slot, SLOT_BYTES), slots), mask))),
      again(),
    ]);
  const firstSlot = int.load(key, keyAt + 12);
  return [
    frame.eachCell(measure, ...makeKey(frame, length, key, slots, mask)),
    // Loads that depend on nothing wait for memory together. The store only keeps them alive.
    provided(int.above(mask, 1 << 18), [
      frame.eachCell(measure, touched.set(int.xor(touched, int.load(firstSlot)))),
      int.store(unused.byteOffset, touched),
    ]),
    frame.eachValue((give, miss) => {
      const found = give(real.fromSignedInt(int.sub(int.shiftRight(last, TAG_BITS), 1)));
      return [
        measure,
        slot.set(firstSlot),
        provided(int.notAbove(length, KEY_BYTES), [
          search(found, miss, (differs) => [
            differs(int.or(unlike(0), unlike(1), unlike(2), int.xor(tagOfSlot, length))),
          ]),
        ]),
        search(found, miss, (differs) => [
          differs(int.or(unlike(0), unlike(2), int.xor(tagOfSlot, LONG))),
          compareBytes(frame, int.add(labels, int.load(slot, 4)), differs),
        ]),
      ];
    }),
  ];
});

function makeKey(
  { locals, start, end }: CellFrame,
  length: Variable,
  key: Variable,
  slots: Variable,
  mask: Variable,
): Code[] {
  const [first, second, third, hash] = locals("i32"), words = [first, second, third];
  const mix = (into: Variable, word: Term, prime: number, shift = 15): Code =>
    all(
      into.set(int.mul(int.xor(into, word), prime)),
      into.set(int.xor(into, int.shiftRight(into, shift))),
    );
  const maskOf = (index: number): Code =>
    int.load(int.shiftLeft(length, 4), masks.byteOffset + 4 * index);
  return [
    provided(
      int.notAbove(length, KEY_BYTES),
      words.map((word, index) => word.set(int.and(int.load(start, 4 * index), maskOf(index)))),
      [
        first.set(int.of(SEED)),
        step(end, -4),
        loop((
          again,
        ) => [
          mix(first, int.load(start), PRIMES[0]),
          step(start, 4),
          again(int.below(start, end)),
        ]),
        mix(first, int.load(end), PRIMES[0]),
        second.set(int.of(0)),
        third.set(length.get),
      ],
    ),
    ...words.map((word, index) => int.store(key, word, keys.byteOffset + 4 * index)),
    hash.set(int.of(SEED)),
    mix(hash, first, PRIMES[0]),
    mix(hash, second, PRIMES[0]),
    mix(hash, third, PRIMES[1], 16),
    mix(hash, 0, PRIMES[2]),
    int.store(key, int.add(slots, int.and(int.shiftLeft(hash, 2), mask)), keys.byteOffset + 12),
  ];
}

/** Of the cell, which has at least eight bytes, and the label at `address`. */
function compareBytes({ locals, start, end }: CellFrame, address: Code, differs: Jump): Code {
  const [at, distance] = locals("i32"), lastWord = int.sub(end, 8);
  const compare = (place: Term): Code =>
    differs(long.unequal(long.loads[8](place), long.loads[8](int.add(place, distance))));
  return all(
    distance.set(int.sub(address, start)),
    at.set(start.get),
    loop((again) => [compare(at), step(at, 8), again(int.below(at, lastWord))]),
    compare(lastWord),
  );
}
