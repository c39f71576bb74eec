/** Looks cells up in the table of a `GrowingDictionary`, by the keys of `label-keys.ts`. */

import type { GrowingDictionary } from "../../column/growing-dictionary.ts";
import { KEY_SIZE, LONG, MASKS, PRIMES, SEED, TAG_BITS } from "../../column/label-keys.ts";
import type { Cells } from "../../formats/delimited/cells.ts";
import { fixed, inReach } from "../../wasm/arena.ts";
import { all, type Code } from "../../wasm/code.ts";
import { block, type Jump, loop, provided, step } from "../../wasm/flow.ts";
import type { Variable } from "../../wasm/module.ts";
import { int, lanes, long, real, type Term } from "../../wasm/terms.ts";
import { type CellFrame, cellKernel, cellsInReach, RUN, runCells } from "./cell-kernel.ts";

const SLOT_BYTES = 4 * KEY_SIZE;
const CACHED_BYTES = 1 << 18;

/** By row: its key, and the place in the table where the search starts. */
const keys = fixed(Int32Array, RUN * KEY_SIZE), places = fixed(Int32Array, RUN + 1);
const masks = fixed(Int32Array, MASKS.length);
masks.set(MASKS);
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
  const [place, last, touched] = locals("i32"), [key, slot, compared] = locals("v128");
  const keyOfRow = int.shiftLeft(row, 4), placeOfRow = int.shiftLeft(row, 2);
  const firstPlace = int.load(placeOfRow, places.byteOffset);
  const search = (found: Code, miss: Jump, confirm?: (differs: Jump) => Code): Code =>
    loop((again) => [
      slot.set(lanes.load(int.add(slots, place))),
      last.set(lanes.word(slot, 3)),
      miss(int.isZero(last)),
      block((differs) => [
        differs(
          lanes.anyBit(
            lanes.and(lanes.xor(slot, key), confirm ? lanes.withWord(compared, 1, 0) : compared),
          ),
        ),
        confirm?.(differs) ?? [],
        found,
      ]),
      place.set(int.and(int.add(place, SLOT_BYTES), mask)),
      again(),
    ]);
  return [
    compared.set(lanes.withWord(lanes.ofByte(0xff), 3, (1 << TAG_BITS) - 1)),
    frame.eachCell(
      makeKey(frame, key),
      lanes.store(keyOfRow, key, keys.byteOffset),
      int.store(
        placeOfRow,
        int.and(int.shiftLeft(hashKey(frame, key), 2), mask),
        places.byteOffset,
      ),
    ),
    // Loads that depend on nothing wait for memory together. The store only keeps them alive.
    provided(int.above(mask, CACHED_BYTES), [
      frame.eachCell(touched.set(int.xor(touched, int.load(int.add(slots, firstPlace))))),
      int.store(places.byteOffset, touched, 4 * RUN),
    ]),
    frame.eachValue((give, miss) => {
      const found = give(real.fromSignedInt(int.sub(int.shiftRight(last, TAG_BITS), 1)));
      const label = int.add(labels, lanes.word(slot, 1));
      return [
        key.set(lanes.load(keyOfRow, keys.byteOffset)),
        place.set(firstPlace),
        provided(int.lessSigned(int.sub(end, start), LONG), [search(found, miss)]),
        search(found, miss, (differs) => compareBytes(frame, label, differs)),
      ];
    }),
  ];
});

function mix(hash: Variable, word: Term, prime: number, shift: number): Code {
  return all(
    hash.set(int.mul(int.xor(hash, word), prime)),
    hash.set(int.xor(hash, int.shiftRight(hash, shift))),
  );
}

function makeKey({ locals, start, end }: CellFrame, key: Variable): Code {
  const [length, hash] = locals("i32"), [zeros] = locals("v128");
  const mask = lanes.load(int.shiftLeft(length, 4), masks.byteOffset);
  const mixWord = (address: Term): Code => mix(hash, int.load(address), PRIMES[0], 15);
  return all(
    length.set(int.choose(int.below(end, start), 0, int.sub(end, start))),
    provided(
      int.below(length, LONG),
      [key.set(lanes.withWord(lanes.and(lanes.load(start), mask), 3, length))],
      [
        hash.set(int.of(SEED)),
        step(end, -4),
        loop((again) => [mixWord(start), step(start, 4), again(int.below(start, end))]),
        mixWord(end),
        key.set(lanes.withWord(lanes.withWord(lanes.withWord(zeros, 0, hash), 2, length), 3, LONG)),
      ],
    ),
  );
}

function hashKey({ locals }: CellFrame, key: Variable): Code {
  const [hash] = locals("i32");
  return all(
    hash.set(int.of(SEED)),
    mix(hash, lanes.word(key, 0), PRIMES[0], 15),
    mix(hash, lanes.word(key, 1), PRIMES[0], 15),
    mix(hash, lanes.word(key, 2), PRIMES[1], 16),
    mix(hash, 0, PRIMES[2], 15),
    hash.get,
  );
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
