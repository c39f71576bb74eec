/** Numbers for the eye. Rounding never drops a whole digit, nor makes unequal values equal. */

/** Digits beyond these are the noise of binary fractions. */
const TRUSTED_DIGITS = 15;
const DIGITS_OF_LARGEST = 6, DIGITS_OF_EACH = 3, FEWEST_PLACES = 2;
const SMALLEST_PLAIN = 1e-4, LARGEST_PLAIN = 1e16;
/** A share of exactly 1, or 100%, says something that one near it does not. */
const LANDMARKS = [0, 1, -1, 100];

function isPlain(value: number): boolean {
  return value === 0 || (Math.abs(value) >= SMALLEST_PLAIN && Math.abs(value) < LARGEST_PLAIN);
}

function trusted(value: number): number {
  if (Number.isInteger(value) || Math.abs(value) >= 10 ** (TRUSTED_DIGITS - 1)) return value;
  return Number(value.toPrecision(TRUSTED_DIGITS));
}

function placesOf(value: number): number {
  return String(value).split(".")[1]?.length ?? 0;
}

function placesFor(digits: number, value: number): number {
  return value === 0 ? 0 : digits - 1 - Math.floor(Math.log10(Math.abs(value)));
}

/** Pads with zeros where `toFixed` would show the binary fraction. */
function fixed(value: number, places: number): string {
  const own = placesOf(value);
  if (own >= places) return value.toFixed(places);
  return `${value}${own === 0 ? "." : ""}${"0".repeat(places - own)}`;
}

function scientific(value: number, digits: number): string {
  return Number(value.toPrecision(digits)).toExponential();
}

function keepsApart(values: readonly number[], shown: (value: number) => string): boolean {
  return new Set(values.map((value) => Number(shown(value)))).size === values.length;
}

/** Spells the numbers of a column with one count of decimal places. */
export function columnSpeller(
  numbers: readonly number[],
  digits = DIGITS_OF_LARGEST,
): (value: number) => string {
  const distinct = [...new Set([...numbers.map(trusted), ...LANDMARKS])];
  const plain = numbers.map(trusted).filter(isPlain), extreme = distinct.filter((n) => !isPlain(n));
  const most = (of: (value: number) => number): number =>
    plain.reduce((largest, value) => Math.max(largest, of(value)), 0);
  const wanted = Math.max(
    FEWEST_PLACES,
    placesFor(digits, most(Math.abs)),
    most((value) => placesFor(DIGITS_OF_EACH, value)),
  );
  const exact = most(placesOf), rivals = distinct.filter(isPlain);
  let places = Math.min(wanted, exact), figures = digits;
  while (places < exact && !keepsApart(rivals, (value) => fixed(value, places))) places++;
  while (figures < 17 && !keepsApart(extreme, (value) => scientific(value, figures))) figures++;
  return (value) => isPlain(value) ? fixed(trusted(value), places) : scientific(value, figures);
}

/** Whether `text` leaves out more of `value` than noise. */
export function isRounded(value: number, text: string): boolean {
  return Number(text) !== trusted(value);
}

/** One number, with enough digits to show on which side of each of `marks` it lies. */
export function figure(value: number, digits = 5, marks: readonly number[] = LANDMARKS): string {
  const exact = trusted(value);
  const spell = (count: number): string =>
    isPlain(exact)
      ? String(Number(exact.toFixed(Math.max(0, placesFor(count, exact)))))
      : scientific(exact, count);
  const misleads = (text: string): boolean =>
    marks.some((mark) => Math.sign(Number(text) - mark) !== Math.sign(exact - mark));
  while (digits < TRUSTED_DIGITS && misleads(spell(digits))) digits++;
  return spell(digits);
}
