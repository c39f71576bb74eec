import { viewOf } from "../../column/byte-view.ts";
import { floatScratch } from "../../column/buffers.ts";
import type { Limbs } from "../../column/column.ts";
import { fitsPrecision, formatDecimal, MAX_PRECISION, powerOfTen } from "../../column/decimal.ts";
import { exactAt, setExact } from "../../column/exact.ts";
import type { Conversion, Spans, ValueType } from "./conversion.ts";
import { speltBytes, speltNumbers } from "./text.ts";
import type { Place } from "./source.ts";

/** Two's complement: of 4 or 8 bytes, or of any length in the given byte order. */
type DecimalStorage = "i32" | "i64" | "big-endian" | "little-endian";

const MOST_DIGITS = 1000;

/** Decimals of up to 38 digits stay decimals, and wider ones become text. */
export function decimals(
  place: Place,
  storage: DecimalStorage,
  declaredPrecision: number,
  declaredScale: number,
): Conversion {
  const shift = Math.max(0, -declaredScale), scale = Math.max(0, declaredScale);
  const precision = Math.max(declaredPrecision + shift, scale);
  if (!(declaredPrecision >= 1 && precision <= MOST_DIGITS)) {
    throw new Error("a decimal's precision or scale is out of range");
  }
  const factor = powerOfTen(shift), little = storage === "little-endian";
  const numeric = storage === "i32" || storage === "i64";
  if (precision > MAX_PRECISION) {
    place.warn(
      "PULSE_FORMAT_VALUE_CHANGED",
      `has decimals of ${precision} digits, and is read as text because ${MAX_PRECISION} is the most`,
    );
    const spell = (digits: bigint): string => formatDecimal(digits * factor, scale);
    return numeric
      ? speltNumbers(place, storage, (numbers, row) => spell(exactAt(numbers, row)))
      : speltBytes(place, (view, start, end) => spell(integerAt(view, start, end, little)));
  }

  const type: ValueType = { type: "nullable_decimal128", precision, scale };
  const limbs = new DecimalLimbs(place, precision, factor);
  return numeric
    ? { type, stored: storage, convert: (numbers) => limbs.ofNumbers(numbers) }
    : { type, stored: "bytes", convert: (spans) => limbs.ofBytes(spans, little) };
}

function integerAt(view: DataView, start: number, end: number, little: boolean): bigint {
  if (end - start > MOST_DIGITS) throw new Error("a decimal is far longer than its precision");
  if (end - start === 16) {
    return view.getBigInt64(little ? start + 8 : start, little) << 64n |
      view.getBigUint64(little ? start : start + 8, little);
  }
  let value = 0n;
  for (let i = 0; i < end - start; i++) {
    value = value << 8n | BigInt(view.getUint8(little ? end - 1 - i : start + i));
  }
  return BigInt.asIntN((end - start) * 8, value);
}

/** Most values fit a double and their precision with room to spare; the rest go through `bigint`. */
class DecimalLimbs {
  readonly #scratch = [floatScratch(), floatScratch(), floatScratch()];
  readonly #quickBelow: number;

  constructor(readonly place: Place, readonly precision: number, readonly factor: bigint) {
    this.#quickBelow = factor === 1n ? Math.min(Number(powerOfTen(precision)), 2 ** 53) : 0;
  }

  ofNumbers(numbers: Limbs): Limbs {
    const { values } = numbers, out = this.#blank(values.length);
    out.values.set(values);
    let exact = false;
    for (let i = 0; i < values.length; i++) {
      if (!(Math.abs(values[i]) >= this.#quickBelow)) continue;
      this.#setExact(out, i, exactAt(numbers, i));
      exact = true;
    }
    return exact ? out : { values: out.values, tails: [] };
  }

  ofBytes({ bytes, starts, ends }: Spans, little: boolean): Limbs {
    const out = this.#blank(starts.length), view = viewOf(bytes), step = little ? -1 : 1;
    let exact = false;
    for (let i = 0; i < starts.length; i++) {
      const start = starts[i], end = ends[i];
      if (start < 0) {
        out.values[i] = NaN;
        continue;
      }
      let at = little ? end - 1 : start, value = end > start ? bytes[at] << 24 >> 24 : 0;
      for (let left = end - start; left > 1; left--) value = value * 256 + bytes[at += step];
      out.values[i] = value;
      // A negative sum may have been rounded just before its last byte was added.
      if (Math.abs(value) + 256 < this.#quickBelow) continue;
      this.#setExact(out, i, integerAt(view, start, end, little));
      exact = true;
    }
    return exact ? out : { values: out.values, tails: [] };
  }

  #blank(count: number): Limbs {
    const [values, ...tails] = this.#scratch.map((scratch) => scratch.take(count).fill(0));
    return { values, tails };
  }

  #setExact(out: Limbs, row: number, stored: bigint): void {
    const digits = stored * this.factor;
    if (fitsPrecision(digits, this.precision)) return setExact(out, row, digits);
    throw this.place.error(
      "PULSE_DECIMAL_OVERFLOW",
      `has a value with more than the ${this.precision} digits that its type declares`,
      "Save the file again with a higher precision for that column.",
    );
  }
}
