/** The kernels that read most numbers: a minus, digits with no leading zero, and a fraction. */

import { MINUS, ZERO } from "../../formats/delimited/ascii.ts";
import { fixed, type Kernel } from "../../wasm/arena.ts";
import { all, type Code } from "../../wasm/code.ts";
import { type Jump, loop, provided, step } from "../../wasm/flow.ts";
import type { Variable } from "../../wasm/module.ts";
import { int, lanes, long, real, type Term } from "../../wasm/terms.ts";
import { POWERS_OF_TEN, SAFETY, SPLITTER } from "../readings/digits.ts";
import { type CellFrame, cellKernel } from "./cell-kernel.ts";
import { digitWord, hasNonDigit, joinDigits } from "./digit-words.ts";

/** Eight more digits after these still fit 63 bits. */
const MOST_BEFORE_WORD = 92_000_000_000;

const powers = fixed(Float64Array, POWERS_OF_TEN.length), wordPowers = fixed(Uint32Array, 9);
powers.set(POWERS_OF_TEN);
wordPowers.set(POWERS_OF_TEN.subarray(0, 9));

interface Numeral {
  readonly minus: Variable;
  readonly digits: Variable;
  /** Moves `start` past a minus. */
  readonly takeSign: Code;
  /** Reads the whole part, from `start` to `stop`. */
  takeWhole(stop: Term, miss: Jump): Code;
  /** Appends the digits from `start` to `stop`, of which there is at least one. */
  takeMore(stop: Term, miss: Jump): Code;
}

function numeral({ locals, start }: CellFrame): Numeral {
  const [minus, count] = locals("i32"), [digits, word] = locals("i64");
  const takeWord = (miss: Jump): Code =>
    all(
      word.set(digitWord(start, count)),
      miss(hasNonDigit(word)),
      joinDigits(word),
      step(start, count),
    );
  const takeMore = (stop: Term, miss: Jump): Code =>
    loop((again) => [
      // The short word comes first, so that the most digits fit.
      count.set(int.add(int.and(int.sub(stop, start, 1), 7), 1)),
      miss(long.above(digits, MOST_BEFORE_WORD)),
      takeWord(miss),
      digits.set(long.add(
        long.mul(digits, long.loads[4](int.shiftLeft(count, 2), wordPowers.byteOffset)),
        word,
      )),
      again(int.below(start, stop)),
    ]);
  return {
    minus,
    digits,
    takeSign: all(minus.set(int.equal(int.load8(start), MINUS)), step(start, minus)),
    takeWhole: (stop, miss) =>
      all(
        miss(int.notBelow(start, stop)),
        count.set(int.sub(stop, start)),
        miss(int.and(int.equal(int.load8(start), ZERO), int.above(count, 1))),
        provided(
          int.notAbove(count, 8),
          [takeWord(miss), digits.set(word.get)],
          [digits.set(long.of(0)), takeMore(stop, miss)],
        ),
      ),
    takeMore,
  };
}

function signed(size: Term, minus: Variable): Code {
  return real.fromBits(long.or(long.bitsOfReal(size), long.shiftLeft(long.fromInt(minus), 63)));
}

export const readIntegers: Kernel = cellKernel(0, (frame) => {
  const { minus, digits, takeSign, takeWhole } = numeral(frame);
  return [frame.eachValue((give, miss) => [
    takeSign,
    takeWhole(frame.end, miss),
    // Minus zero wraps around, and so is left out with the integers that need tails.
    miss(long.notBelow(long.sub(digits, long.fromInt(minus)), Number.MAX_SAFE_INTEGER - 1)),
    give(signed(real.fromSignedLong(digits), minus)),
  ])];
});

/** Takes the decimal mark, which is negative if there is none. */
export const readFloats: Kernel = cellKernel(1, (frame) => {
  const { parameters: [mark], locals, start, end } = frame;
  const { minus, digits, takeSign, takeWhole, takeMore } = numeral(frame);
  const [point, places, searched] = locals("i32"), [divisor, quotient] = locals("f64");
  const [marks] = locals("v128");
  const found = int.and(lanes.highBits(lanes.equalBytes(lanes.load(start), marks)), searched);
  return [
    marks.set(lanes.ofByte(mark)),
    searched.set(int.choose(int.lessSigned(mark, 0), 0, -1)),
    frame.eachValue((give, miss) => [
      takeSign,
      point.set(int.add(start, int.trailingZeros(found))),
      point.set(int.choose(int.below(point, end), point, end)),
      // Longer whole parts have a mark beyond the bytes searched, or are too long for a float.
      miss(int.above(int.sub(point, start), 15)),
      takeWhole(point, miss),
      step(start),
      provided(int.notBelow(start, end), [give(signed(real.fromSignedLong(digits), minus))]),
      places.set(int.sub(end, start)),
      miss(int.notBelow(places, powers.length)),
      takeMore(end, miss),
      divisor.set(real.load(int.shiftLeft(places, 3), powers.byteOffset)),
      quotient.set(real.divide(real.fromSignedLong(digits), divisor)),
      provided(
        long.above(digits, Number.MAX_SAFE_INTEGER),
        correct(frame, quotient, digits, divisor, miss),
      ),
      give(signed(quotient, minus)),
    ]),
  ];
});

/** Corrects a quotient of more digits than a double holds, as `divide` in `digits.ts` does. */
function correct(
  { locals }: CellFrame,
  quotient: Variable,
  digits: Variable,
  divisor: Variable,
  miss: Jump,
): Code[] {
  const [sum, product, q, d, correction] = locals("f64"), { add, sub, mul } = real;
  const upperHalf = (value: Term): Code =>
    sub(mul(value, SPLITTER), sub(mul(value, SPLITTER), value));
  const lost = real.fromSignedLong(long.sub(digits, long.fromReal(sum)));
  const qRest = sub(quotient, q), dRest = sub(divisor, d);
  const error = add(sub(mul(q, d), product), mul(q, dRest), mul(qRest, d), mul(qRest, dRest));
  const rounded = (factor: number): Code => add(quotient, mul(correction, factor));
  return [
    sum.set(real.fromSignedLong(digits)),
    product.set(mul(quotient, divisor)),
    q.set(upperHalf(quotient)),
    d.set(upperHalf(divisor)),
    correction.set(real.divide(add(sub(sum, product, error), lost), divisor)),
    miss(real.unequal(rounded(1 + SAFETY), rounded(1 - SAFETY))),
    quotient.set(rounded(1 + SAFETY)),
  ];
}
