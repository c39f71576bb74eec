/** Finds the Gaussian copula under which the stored values have the correlations that are wanted. */

import { PulseError } from "../../errors/pulse-error.ts";
import { quote } from "../../errors/wording.ts";
import { diagnosticAt } from "../../request/json-path.ts";
import type { Runner } from "../../threads/runner.ts";
import { takesShares } from "../draw/field-drawer.ts";
import { Generator } from "../draw/generator.ts";
import { levelled } from "../draw/levels.ts";
import type { Copula, Plan, Target } from "../plan.ts";
import { dot, type Entry, fitFactor } from "./factor.ts";
import { FEWEST_MEASURED_ROWS, measure, misses, pairName, rounded } from "./measure.ts";
import { expand, type Expansion, PairCurve } from "./pair-curve.ts";

/** How far a spec's correlation may be missed. */
export const TOLERANCE = 0.02;
const CLOSE_ENOUGH = 0.005;
const PATIENT_ROUNDS = 3, MOST_ROUNDS = 16;
/** Up to this many rows are always measured whole; a longer table as far as the cells allow. */
const MEASURED_ROWS = 100_000, MEASURED_CELLS = 2_000_000;

interface Pair {
  readonly target: Target;
  /** The place of the target in the plan, and of its fields in the copula. */
  readonly index: number;
  readonly i: number;
  readonly j: number;
  readonly curve: PairCurve;
}

/**
 * `constrained` are the fields that constraints read. A spec is `strict`: what it cannot reach is
 * refused. A profile's rows are levelled, and come as near as they can.
 */
export async function calibrate(
  plan: Plan,
  constrained: ReadonlySet<string>,
  strict: boolean,
  runner: Runner,
): Promise<Copula | undefined> {
  const { members, pairs } = pairsOf(plan, strict);
  if (pairs.length === 0) return undefined;
  const copulaFor = (aims: readonly number[]): Copula => ({
    members,
    factor: fitFactor(members.length, pairs.map((pair, n) => entryFor(pair, aims[n]))),
  });
  const targets = pairs.map(({ target }) => target), aims = targets.map((t) => t.correlation);
  let copula = copulaFor(aims);
  if (strict) checkReach(pairs, copula);
  // Whether a constraint can be met may hang on the correlations.
  (await Generator.of({ ...plan, copula }, () => {})).checkRejectionRate();
  if (plan.rows < FEWEST_MEASURED_ROWS) return copula;

  // Constraints, and the few largest values of a heavy tail, move a correlation in ways that only
  // the rows themselves show. Each round aims off by what the last one missed.
  const fields = plan.fields.filter(({ field: { name } }) =>
    constrained.has(name) || members.includes(name)
  );
  const rows = Math.min(plan.rows, Math.max(MEASURED_ROWS, MEASURED_CELLS / fields.length | 0));
  const gains = aims.map(() => 1), lastMisses = aims.map(() => 0);
  let best;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const trial = { ...plan, fields, targets, copula };
    const measured = await measure(strict ? trial : await levelled(trial, runner), rows, runner);
    const missed = targets.map((target, n) => target.correlation - measured[n].correlation || 0);
    const worst = Math.max(...missed.map(Math.abs));
    if (best === undefined || worst < best.worst) best = { copula, measured, worst };
    if (best.worst <= (round < PATIENT_ROUNDS ? CLOSE_ENOUGH : TOLERANCE / 2)) break;
    missed.forEach((miss, n) => {
      if (miss * lastMisses[n] < 0) gains[n] /= 2;
      const { lowest, highest } = pairs[n].curve;
      aims[n] = Math.min(Math.max(aims[n] + gains[n] * miss, lowest), highest);
      lastMisses[n] = miss;
    });
    copula = copulaFor(aims);
  }
  const { measured } = best!;
  const failed = targets.findIndex((target, n) => misses(target, measured[n], TOLERANCE));
  if (!strict || failed < 0) return best!.copula;
  const cause = plan.constraints.length > 0 ? "under the constraints" : "with these rows";
  throw unreachable(pairs[failed], cause, measured[failed].correlation);
}

function pairsOf(plan: Plan, strict: boolean): { members: string[]; pairs: Pair[] } {
  const named = new Set(plan.targets.flatMap(({ a, b }) => [a, b]));
  const expansions = new Map<string, Expansion | undefined>();
  for (const each of plan.fields) {
    if (!named.has(each.field.name) || !takesShares(each.source)) continue;
    expansions.set(each.field.name, expand(each, Math.max(plan.rows, MEASURED_ROWS)));
  }
  const members: string[] = [];
  const placeOf = (name: string): number =>
    members.includes(name) ? members.indexOf(name) : members.push(name) - 1;
  const pairs = plan.targets.flatMap((target, index) => {
    const a = expansions.get(target.a), b = expansions.get(target.b);
    if (a && b) {
      const curve = new PairCurve(a, b);
      return { target, index, i: placeOf(target.a), j: placeOf(target.b), curve };
    }
    if (!strict) return [];
    const message = `field ${quote(a ? target.b : target.a)} does not vary at random, ` +
      "so it cannot be given a correlation";
    throw refusal(index, message, "Remove the pair, or give the field another distribution.");
  });
  return { members, pairs };
}

/** A miss counts by what it does to the correlation of the values. */
function entryFor({ i, j, curve }: Pair, aim: number): Entry {
  const rho = curve.solve(aim), low = Math.max(rho - 0.05, -1), high = Math.min(rho + 0.05, 1);
  const slope = Math.max((curve.at(high) - curve.at(low)) / (high - low), 0.1);
  return { i, j, rho, weight: slope * slope };
}

function checkReach(pairs: readonly Pair[], { factor }: Copula): void {
  const entries = pairs.map(({ i, j, target }) => ({ i, j, rho: target.correlation, weight: 1 }));
  const plain = fitFactor(factor.length, entries);
  const broken = pairs.filter(({ i, j, target }) =>
    Math.abs(dot(plain[i], plain[j]) - target.correlation) > CLOSE_ENOUGH
  );
  if (broken.length > 0) {
    const message = `no data can have a correlation of ${broken[0].target.correlation} between ` +
      `${pairName(broken[0].target)} together with the other correlations`;
    throw refusal(broken[0].index, message, "Weaken the correlations, or check their signs.");
  }
  for (const { target, index, curve: { lowest, highest } } of pairs) {
    if (Math.max(lowest - target.correlation, target.correlation - highest) < TOLERANCE / 2) {
      continue;
    }
    const message = `the distributions of ${pairName(target)} allow correlations from ` +
      `${rounded(lowest)} to ${rounded(highest)}, not ${target.correlation}`;
    throw refusal(index, message);
  }
  for (const pair of pairs) {
    const reached = pair.curve.at(dot(factor[pair.i], factor[pair.j]));
    if (Math.abs(reached - pair.target.correlation) <= TOLERANCE) continue;
    throw unreachable(pair, "together with the other correlations", reached);
  }
}

function unreachable({ target, index }: Pair, cause: string, reached: number): PulseError {
  const nearest = Number.isNaN(reached) ? "" : `; the nearest found is ${rounded(reached)}`;
  return refusal(
    index,
    `${pairName(target)} cannot reach a correlation of ${target.correlation} ${cause}${nearest}`,
  );
}

function refusal(index: number, message: string, hint?: string): PulseError {
  const code = "PULSE_SYNTH_CORRELATION_INFEASIBLE";
  return new PulseError(diagnosticAt(["correlations", index], code, message, {}, hint));
}
