import { floatScratch } from "../../column/buffers.ts";
import type { Column } from "../../column/column.ts";
import type { Field } from "../../column/field.ts";
import { normalCdf } from "../../stats/distributions/normal.ts";
import type { Copula, Plan } from "../plan.ts";
import { FieldDrawer } from "./field-drawer.ts";
import { toNormalScores } from "./normal-scores.ts";
import { streamKey, uniforms } from "./random.ts";

const LEAST_SHARE = 2 ** -53;

/** One attempt at each of `rows`. The columns are valid until the next call. */
export type DrawRows = (rows: Int32Array, attempt: number, nullAttempt: number) => Column[];

export function rowDrawer(plan: Plan, fields: readonly Field[]): DrawRows {
  const { seed, copula = { members: [], factor: [] } } = plan;
  const tied = copulaDrawer(copula, seed), chances = floatScratch();
  const steps = plan.fields.map(({ source, nullRate }, index) => ({
    drawer: new FieldDrawer(source, fields[index], seed),
    member: copula.members.indexOf(fields[index].name),
    nullKey: streamKey(seed, "null", fields[index].name),
    nullRate,
  }));
  return (rows, attempt, nullAttempt) => {
    const sharesOf = tied(rows, attempt);
    return steps.map(({ drawer, member, nullKey, nullRate }) => {
      const column = drawer.draw(rows, attempt, member < 0 ? undefined : sharesOf(member));
      if (nullRate > 0) {
        blank(column, uniforms(nullKey, rows, nullAttempt, chances.take(rows.length)), nullRate);
      }
      return column;
    });
  };
}

function blank({ values, tails }: Column, chances: Float64Array, rate: number): void {
  for (let i = 0; i < values.length; i++) {
    if (chances[i] >= rate) continue;
    values[i] = NaN;
    for (const tail of tails) tail[i] = 0;
  }
}

/** Draws the independent scores of some rows, and then gives each member's shares in turn. */
function copulaDrawer(
  { members, factor }: Copula,
  seed: bigint,
): (rows: Int32Array, attempt: number) => (member: number) => Float64Array {
  const streams = members.map((name) => ({
    key: streamKey(seed, "score", name),
    scratch: floatScratch(),
  }));
  const mixed = floatScratch();
  return (rows, attempt) => {
    const scores = streams.map(({ key, scratch }) =>
      toNormalScores(uniforms(key, rows, attempt, scratch.take(rows.length)))
    );
    return (member) => {
      const sum = mixed.take(rows.length).fill(0);
      factor[member].forEach((weight, j) => weight !== 0 && addScaled(sum, scores[j], weight));
      return toShares(sum);
    };
  };
}

function addScaled(sum: Float64Array, scores: Float64Array, weight: number): void {
  for (let i = 0; i < sum.length; i++) sum[i] += weight * scores[i];
}

function toShares(scores: Float64Array): Float64Array {
  for (let i = 0; i < scores.length; i++) {
    scores[i] = Math.min(Math.max(normalCdf(scores[i]), LEAST_SHARE), 1 - LEAST_SHARE);
  }
  return scores;
}
