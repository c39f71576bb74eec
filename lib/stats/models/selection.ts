/** The greedy search of R's `step`. */

export type Direction = "forward" | "backward" | "stepwise";

/** How well a model fits. Constants that all models share may be left out. */
export interface Score {
  /** −2 log L. */
  readonly misfit: number;
  /** The number of coefficients. */
  readonly size: number;
  /** Given if the dispersion is estimated: `step` then compares by the present model's. */
  readonly scaled?: { readonly deviance: number; readonly dispersion: number };
}

const NO_GAIN = 1e-7;

/** The terms to keep, in the order of the fit. `cost` is what the criterion charges for one. */
export async function selectTerms<Term>(
  terms: readonly Term[],
  direction: Direction,
  cost: number,
  score: (terms: readonly Term[]) => Promise<Score>,
): Promise<readonly Term[]> {
  const criterion = ({ misfit, size }: Score): number => misfit + cost * size;
  let kept = direction === "backward" ? terms : [], present = await score(kept);
  for (;;) {
    const dispersion = present.scaled?.dispersion;
    const rank = (other: Score): number =>
      dispersion ? other.scaled!.deviance / dispersion + cost * other.size : criterion(other);
    let best = { kept, score: present };
    for (const candidate of neighbours(kept, terms, direction)) {
      const scored = await score(candidate);
      if (rank(scored) < rank(best.score)) best = { kept: candidate, score: scored };
    }
    if (best.kept === kept || criterion(best.score) >= criterion(present) + NO_GAIN) {
      return best.kept;
    }
    ({ kept, score: present } = best);
  }
}

function* neighbours<Term>(
  kept: readonly Term[],
  terms: readonly Term[],
  direction: Direction,
): Generator<Term[]> {
  if (direction !== "forward") yield* kept.map((_, index) => kept.toSpliced(index, 1));
  if (direction === "backward") return;
  for (const term of terms) if (!kept.includes(term)) yield [...kept, term];
}
