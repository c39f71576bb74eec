/** Corrections for multiple tests, as in R's `p.adjust`. Each keeps the order of its input. */

export function bonferroni(pValues: readonly number[]): number[] {
  return pValues.map((p) => Math.min(1, p * pValues.length));
}

export function holm(pValues: readonly number[]): number[] {
  const adjusted = [...pValues];
  let floor = 0;
  ascending(pValues).forEach((test, rank) => {
    floor = Math.max(floor, pValues[test] * (pValues.length - rank));
    adjusted[test] = Math.min(1, floor);
  });
  return adjusted;
}

export function benjaminiHochberg(pValues: readonly number[]): number[] {
  const adjusted = [...pValues], order = ascending(pValues);
  let ceiling = 1;
  for (let rank = order.length; rank > 0; rank--) {
    const test = order[rank - 1];
    adjusted[test] = ceiling = Math.min(ceiling, pValues[test] * order.length / rank);
  }
  return adjusted;
}

function ascending(pValues: readonly number[]): number[] {
  return [...pValues.keys()].sort((a, b) => pValues[a] - pValues[b]);
}
