/** Exact decimal numbers as scaled integers. */

export const MAX_PRECISION = 38;

/** `digits` × 10^−`scale`. */
export interface Decimal {
  readonly digits: bigint;
  readonly scale: number;
}

export function powerOfTen(exponent: number): bigint {
  return 10n ** BigInt(exponent);
}

export function fitsPrecision(digits: bigint, precision: number): boolean {
  const limit = powerOfTen(precision);
  return -limit < digits && digits < limit;
}

export function formatDecimal(digits: bigint | number, scale: number): string {
  if (scale === 0) return String(digits);
  const text = String(digits < 0 ? -digits : digits).padStart(scale + 1, "0");
  return `${digits < 0 ? "-" : ""}${text.slice(0, -scale)}.${text.slice(-scale)}`;
}

const DECIMAL = /^([+-]?)(?:(\d+)(?:\.(\d*))?|\.(\d+))(?:[eE]([+-]?\d{1,3}))?$/;

/** Reads a number with all of its digits. The scale is never negative. */
export function parseDecimal(text: string): Decimal | undefined {
  const match = DECIMAL.exec(text);
  if (match === null) return undefined;
  const fraction = match[3] ?? match[4] ?? "";
  const digits = BigInt(match[1] + (match[2] ?? "") + fraction);
  const scale = fraction.length - Number(match[5] ?? 0);
  return scale < 0 ? { digits: digits * powerOfTen(-scale), scale: 0 } : { digits, scale };
}

/** Rounds towards minus infinity. `divisor` is positive. */
export function divideFloor(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  return quotient * divisor > dividend ? quotient - 1n : quotient;
}

/** Rounds to the nearest integer, and a tie to the even one. `divisor` is positive. */
export function divideHalfEven(dividend: bigint, divisor: bigint): bigint {
  const floor = divideFloor(dividend, divisor);
  const twiceRest = 2n * (dividend - floor * divisor);
  return twiceRest > divisor || (twiceRest === divisor && (floor & 1n) === 1n) ? floor + 1n : floor;
}

/** The digits of `value` at another scale, rounded by `divide`. */
export function rescale(
  value: Decimal,
  scale: number,
  divide: (dividend: bigint, divisor: bigint) => bigint = divideHalfEven,
): bigint {
  return scale >= value.scale
    ? value.digits * powerOfTen(scale - value.scale)
    : divide(value.digits, powerOfTen(value.scale - scale));
}
