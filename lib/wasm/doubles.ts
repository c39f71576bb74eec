/** Kernels over a column of doubles, wherever it lies. */

import { fixed, inReach, type Kernel, kernel } from "./arena.ts";
import { step, whilst } from "./flow.ts";
import { int, INTEGER_SHIFTER, lanes, real } from "./terms.ts";

const RUN = 4096;

const copies = fixed(Float64Array, RUN), narrowed = fixed(Uint8Array, 4 * RUN + 16);
/** Two candidates for the least value, and two for the greatest. */
const ends = fixed(Float64Array, 4);

/** The address of up to `RUN` values from `from`. */
function addressOf(values: Float64Array, from: number): number {
  if (inReach(values)) return values.byteOffset + 8 * from;
  copies.set(values.subarray(from, from + RUN));
  return copies.byteOffset;
}

/** The least and the greatest value, and whether some is NaN. */
export function scanValues(values: Float64Array): { min: number; max: number; nulls: boolean } {
  let nulls = 0;
  ends.fill(Infinity, 0, 2).fill(-Infinity, 2);
  for (let from = 0; from < values.length; from += RUN) {
    nulls |= widenEnds(addressOf(values, from), Math.min(RUN, values.length - from));
  }
  return { min: Math.min(ends[0], ends[1]), max: Math.max(ends[2], ends[3]), nulls: nulls !== 0 };
}

/** Writes integers of `size` bytes to `target`. All values are below `sentinel`, which is null. */
export function narrowValues(
  values: Float64Array,
  size: 1 | 2 | 4,
  sentinel: number,
  target: Uint8Array,
): void {
  for (let from = 0; from < values.length; from += RUN) {
    const count = Math.min(RUN, values.length - from);
    NARROWERS[size](addressOf(values, from), count, sentinel);
    target.set(narrowed.subarray(0, count * size), from * size);
  }
}

const widenEnds = kernel(2, ({ parameters: [at, count], locals }) => {
  const [last] = locals("i32"), [pair, least, greatest, nulls] = locals("v128");
  const meet = [
    least.set(lanes.leastReals(least, pair)),
    greatest.set(lanes.greatestReals(greatest, pair)),
    nulls.set(lanes.or(nulls, lanes.unequalReals(pair, pair))),
  ];
  return [
    least.set(lanes.load(ends.byteOffset)),
    greatest.set(lanes.load(ends.byteOffset, 16)),
    last.set(int.add(at, int.shiftLeft(int.sub(count, 1), 3))),
    whilst(int.below(at, last), pair.set(lanes.load(at)), ...meet, step(at, 16)),
    pair.set(lanes.ofReal(real.load(last))),
    ...meet,
    lanes.store(ends.byteOffset, least),
    lanes.store(ends.byteOffset, greatest, 16),
    lanes.anyBit(nulls),
  ];
});

/** Takes four values at a time, and so may write some that are not wanted. */
function narrower(size: number): Kernel {
  return kernel(3, ({ parameters: [at, count, sentinel], locals }) => {
    const [end, to] = locals("i32"), [sentinels, shifter] = locals("v128");
    const [first, second] = [0, 16].map((offset) =>
      lanes.addReals(lanes.leastReals(sentinels, lanes.load(at, offset)), shifter)
    );
    const picks = (step: number, size: number): number[] =>
      Array.from({ length: 16 }, (_, byte) => Math.floor(byte / size) % 4 * step + byte % size);
    const words = lanes.shuffle(first, second, picks(8, 4));
    return [
      sentinels.set(lanes.ofReal(real.fromSignedInt(sentinel))),
      shifter.set(lanes.ofReal(real.of(INTEGER_SHIFTER))),
      end.set(int.add(at, int.shiftLeft(count, 3))),
      whilst(
        int.below(at, end),
        lanes.store(to, lanes.shuffle(words, words, picks(4, size)), narrowed.byteOffset),
        step(at, 32),
        step(to, 4 * size),
      ),
      to.get,
    ];
  });
}

const NARROWERS = { 1: narrower(1), 2: narrower(2), 4: narrower(4) };
