/** Reads `2024-01-04T10:30:00`, or the same with a space, with up to six more digits and a zone. */

import { daysFromCivil, MICROS_PER_SECOND } from "../../column/calendar.ts";
import { COLON, MINUS, PLUS, POINT, SPACE, ZERO } from "../../formats/delimited/ascii.ts";
import { fixed, type Kernel } from "../../wasm/arena.ts";
import { all, type Code } from "../../wasm/code.ts";
import { type Jump, provided, step, whilst } from "../../wasm/flow.ts";
import type { Variable } from "../../wasm/module.ts";
import { int, real, type Term } from "../../wasm/terms.ts";
import { type CellFrame, cellKernel } from "./cell-kernel.ts";

const UPPER_T = 84, UPPER_Z = 90;
const WHOLE_SECONDS_BYTES = 19;
/** In these years, microseconds since 1970 are below 2^52. */
const FIRST_YEAR = 1900, YEARS = 200;

/** By month since the first year, the day on which it starts. */
const monthStarts = fixed(Int32Array, 12 * YEARS + 1);

/** Takes whether a cell may have a zone, and whether it may have none. */
export const readTimestamps: Kernel = cellKernel(2, (frame) => {
  monthStarts.forEach((_, month) =>
    monthStarts[month] = daysFromCivil(FIRST_YEAR + Math.floor(month / 12), month % 12 + 1, 1)
  );
  const { parameters: [zoned, zoneless], locals, start, end } = frame;
  const [month, day, seconds, micros, weight, digit] = locals("i32");
  const byte = (offset: number): Code => int.load8(start, offset);
  return [frame.eachValue((give, miss) => {
    const { pair, expect } = parts(frame, miss);
    const startOf = (next: number): Code =>
      int.load(int.shiftLeft(month, 2), monthStarts.byteOffset + 4 * next);
    const years = int.sub(int.add(int.mul(pair(0, 0, 99), 100), pair(2, 0, 99)), FIRST_YEAR);
    const sinceEpoch = real.add(
      real.mul(real.fromSignedInt(day), 86_400),
      real.fromSignedInt(seconds),
    );
    return [
      miss(int.lessSigned(int.sub(end, start), WHOLE_SECONDS_BYTES)),
      ...[4, 7].map((offset) => expect(offset, MINUS)),
      ...[13, 16].map((offset) => expect(offset, COLON)),
      miss(int.and(int.unequal(byte(10), UPPER_T), int.unequal(byte(10), SPACE))),
      month.set(int.add(int.mul(years, 12), int.sub(pair(5, 1, 12), 1))),
      miss(int.notBelow(month, 12 * YEARS)),
      day.set(int.add(startOf(0), int.sub(pair(8, 1, 31), 1))),
      miss(int.isZero(int.lessSigned(day, startOf(1)))),
      seconds.set(
        int.add(int.mul(pair(11, 0, 23), 3600), int.mul(pair(14, 0, 59), 60), pair(17, 0, 59)),
      ),
      step(start, WHOLE_SECONDS_BYTES),
      micros.set(int.of(0)),
      provided(int.and(int.below(start, end), int.equal(byte(0), POINT)), [
        step(start),
        weight.set(int.of(MICROS_PER_SECOND)),
        whilst(
          all(
            digit.set(int.sub(byte(0), ZERO)),
            int.and(int.below(start, end), int.below(digit, 10)),
          ),
          weight.set(int.divide(weight, 10)),
          step(micros, int.mul(digit, weight)),
          step(start),
        ),
        miss(int.or(int.isZero(weight), int.equal(weight, MICROS_PER_SECOND))),
      ]),
      provided(int.equal(start, end), [miss(int.isZero(zoneless))], [
        miss(int.isZero(zoned)),
        takeZone(frame, seconds, miss),
      ]),
      give(real.add(real.mul(sinceEpoch, MICROS_PER_SECOND), real.fromSignedInt(micros))),
    ];
  })];
});

/** Takes `Z`, `+01` or `+01:00` off `seconds`. It must be all that is left of the cell. */
function takeZone(frame: CellFrame, seconds: Variable, miss: Jump): Code {
  const { locals, start, end } = frame,
    [ahead] = locals("i32"),
    { pair, expect } = parts(frame, miss);
  const length = int.sub(end, start), isMinus = int.equal(int.load8(start), MINUS);
  return provided(int.equal(length, 1), [expect(0, UPPER_Z)], [
    provided(int.isZero(isMinus), [expect(0, PLUS)]),
    ahead.set(int.mul(pair(1, 0, 23), 3600)),
    provided(int.unequal(length, 3), [
      miss(int.unequal(length, 6)),
      expect(3, COLON),
      step(ahead, int.mul(pair(4, 0, 59), 60)),
    ]),
    step(seconds, int.choose(isMinus, ahead, int.sub(0, ahead))),
  ]);
}

interface Parts {
  /** The value of the two digits at `offset` from `start`. */
  pair(offset: number, least: number, most: number): Code;
  expect(offset: number, byte: Term): Code;
}

function parts({ locals, start }: CellFrame, miss: Jump): Parts {
  const [ones, value] = locals("i32");
  return {
    pair: (offset, least, most) =>
      all(
        ones.set(int.sub(int.load8(start, offset + 1), ZERO)),
        value.set(int.add(int.mul(int.sub(int.load8(start, offset), ZERO), 10), ones)),
        miss(int.or(int.above(ones, 9), int.above(int.sub(value, least), most - least))),
        value.get,
      ),
    expect: (offset, byte) => miss(int.unequal(int.load8(start, offset), byte)),
  };
}
