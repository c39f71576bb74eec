import { floatScratch } from "../../column/buffers.ts";
import type { Column } from "../../column/column.ts";
import type { Field } from "../../column/field.ts";
import type { Plan } from "../plan.ts";
import { FieldDrawer, takesShares } from "./field-drawer.ts";
import { streamKey, uniforms } from "./random.ts";
import { shareDrawer } from "./shares.ts";

/** One attempt at each of `rows`. The columns are valid until the next call. */
export type DrawRows = (rows: Int32Array, attempt: number) => Column[];

/** The fields named in `fixedNulls` are null in the same rows at every attempt. */
export function rowDrawer(
  plan: Plan,
  fields: readonly Field[],
  fixedNulls?: ReadonlySet<string>,
): DrawRows {
  const drawShares = shareDrawer(plan), chances = floatScratch();
  const steps = plan.fields.map(({ source, nullRate }, index) => ({
    drawer: new FieldDrawer(source, fields[index], plan.seed),
    shared: takesShares(source),
    nullKey: streamKey(plan.seed, "null", fields[index].name),
    nullRate,
  }));
  return (rows, attempt) => {
    const sharesOf = drawShares(rows, attempt);
    return steps.map(({ drawer, shared, nullKey, nullRate }, index) => {
      const column = drawer.draw(rows, attempt, shared ? sharesOf(index) : undefined);
      if (nullRate > 0) {
        const nullAttempt = fixedNulls?.has(fields[index].name) ? 0 : attempt;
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
