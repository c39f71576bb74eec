import { MAX_PRECISION, powerOfTen } from "../../column/decimal.ts";

/** Any integer of this many digits is a double. */
const EXACT_DIGITS = 15;
/** Those that are doubles. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** More than can change the rounding of a double. */
const MOST_DIGITS = 800;
export const SPLITTER = 2 ** 27 + 1;
export const SAFETY = 2 ** -30;

/** The significant digits of a number, and the power of ten that they are multiplied by. */
export class Digits {
  exponent = 0;
  /** What the last result of `integer` beyond 2^53 lacks, as in `Limbs`. */
  readonly tails = new Float64Array(2);
  count = 0;
  readonly #digits = new Uint8Array(MOST_DIGITS);

  clear(): void {
    this.count = this.exponent = 0;
  }

  push(digit: number): void {
    if (this.count < MOST_DIGITS) {
      if (digit !== 0 || this.count > 0) this.#digits[this.count++] = digit;
    } else {
      this.exponent++;
      if (digit !== 0) this.#digits[MOST_DIGITS - 1] |= 1;
    }
  }

  /** The nearest double. */
  float(): number {
    const { count, exponent } = this, power = POWERS_OF_TEN[Math.min(Math.abs(exponent), 22)];
    if (count === 0) return 0;
    if (Math.abs(exponent) <= 22 && count <= EXACT_DIGITS) {
      return exponent < 0 ? this.#part(0, count) / power : this.#part(0, count) * power;
    }
    if (exponent <= 0 && exponent >= -22 && count <= 19) {
      const cut = count - EXACT_DIGITS;
      const quotient = divide(this.#part(0, cut) * 1e15, this.#part(cut, count), power);
      if (quotient === quotient) return quotient;
    }
    return Number(`${this.#digits.subarray(0, count).join("")}e${exponent}`);
  }

  /** The number × 10^`scale`, or NaN unless that is an integer of at most 38 digits. */
  integer(scale: number): number {
    let { count } = this, zeros = this.exponent + scale;
    if (count === 0) return 0;
    for (; zeros < 0 && this.#digits[count - 1] === 0; zeros++) count--;
    if (zeros < 0 || count + zeros > MAX_PRECISION) return NaN;
    if (count + zeros <= EXACT_DIGITS) return this.#part(0, count) * POWERS_OF_TEN[zeros];
    if (zeros === 0 && count <= 20) {
      const cut = count - EXACT_DIGITS;
      const high = this.#part(0, cut) * 1e15, low = this.#part(cut, count), sum = high + low;
      this.tails[0] = high - sum + low;
      this.tails[1] = 0;
      return sum;
    }
    const exact = BigInt(this.#digits.subarray(0, count).join("")) * powerOfTen(zeros);
    return splitExact(exact, this.tails);
  }

  #part(start: number, end: number): number {
    const digits = this.#digits, middle = Math.max(start, end - 8);
    let high = 0, low = 0;
    for (let i = start; i < middle; i++) high = high * 10 + digits[i] | 0;
    for (let i = middle; i < end; i++) low = low * 10 + digits[i] | 0;
    return high * 1e8 + low;
  }
}

/** The nearest double to an integer. What it lacks goes into the two `tails`. */
export function splitExact(exact: bigint, tails: Float64Array): number {
  const value = Number(exact), rest = exact - BigInt(value);
  tails[0] = Number(rest);
  tails[1] = Number(rest - BigInt(tails[0]));
  return value;
}

/**
 * (`high` + `low`) / `divisor` for exact operands, or NaN if it lies too close to a tie to be sure.
 * The remainder of a first quotient is exact by Dekker's product (1971), and corrects it.
 */
function divide(high: number, low: number, divisor: number): number {
  const sum = high + low, lost = high - sum + low;
  const quotient = sum / divisor, product = quotient * divisor;
  const q = upperHalf(quotient), qRest = quotient - q, d = upperHalf(divisor), dRest = divisor - d;
  const error = q * d - product + q * dRest + qRest * d + qRest * dRest;
  const correction = (sum - product - error + lost) / divisor;
  const rounded = quotient + correction * (1 + SAFETY);
  return rounded === quotient + correction * (1 - SAFETY) ? rounded : NaN;
}

function upperHalf(value: number): number {
  const scaled = value * SPLITTER;
  return scaled - (scaled - value);
}
