const TOLERANCE = 1e-14;
const LARGEST_LOG = 709;

/**
 * The x > 0 at which a falling function is zero: 0 or Infinity if it never crosses. It is bracketed
 * on a log scale, and closed in on by false position with the Illinois rule.
 */
export function positiveRoot(falling: (x: number) => number): number {
  const at = (log: number): number => falling(Math.exp(log));
  let old = 0, atOld = at(old);
  if (Number.isNaN(atOld)) return NaN;
  const direction = atOld > 0 ? 1 : -1;
  let latest = direction, atLatest = at(latest);
  while (atLatest * direction > 0) {
    if (Math.abs(latest) === LARGEST_LOG) return Math.exp(direction * Infinity);
    [old, atOld] = [latest, atLatest];
    latest = direction * Math.min(2 * Math.abs(latest), LARGEST_LOG);
    atLatest = at(latest);
  }
  while (atLatest !== 0 && Math.abs(latest - old) > TOLERANCE * Math.max(1, Math.abs(latest))) {
    let next = latest - atLatest * (latest - old) / (atLatest - atOld);
    if (!((next - old) * (next - latest) < 0)) next = (old + latest) / 2;
    const atNext = at(next);
    if (atNext > 0 === atLatest > 0) atOld /= 2;
    else [old, atOld] = [latest, atLatest];
    [latest, atLatest] = [next, atNext];
  }
  return Math.exp(latest);
}

/** The x > 0 at which an upper tail, such as `(x) => fUpperTail(x, 2, 9)`, equals `p`. */
export function upperQuantile(upperTail: (x: number) => number, p: number): number {
  return positiveRoot((x) => Math.log(upperTail(x) / p));
}
