import { type Batch, LazyBatch } from "../column/batch.ts";
import { rowScratch } from "../column/buffers.ts";
import { RowPicker } from "../compute/row-picker.ts";
import type { Warn } from "../errors/diagnostic.ts";
import type { Derivation, Predicate } from "../operators/bound.ts";
import type { Step } from "../plan/plan.ts";

/** Turns one batch into the next. What it gives is valid until it is called again. */
export type Stage = (batch: Batch) => Batch;

/** Starts a pass through `steps`. `learned` holds, by step, the result of its survey. */
export function stageOf(steps: readonly Step[], learned: readonly unknown[], warn: Warn): Stage {
  const stages = steps.map((step, index) =>
    "filter" in step
      ? filtering(step.filter, warn)
      : deriving(step.derivation, learned[index], warn)
  );
  return (batch) => {
    for (let i = 0; i < stages.length && batch.length > 0; i++) batch = stages[i](batch);
    return batch;
  };
}

export function filtering(predicate: Predicate | undefined, warn: Warn): Stage {
  if (predicate === undefined) return (batch) => batch;
  const keep = predicate.kernel(warn), scratch = rowScratch(), picker = new RowPicker();
  return (batch) => {
    const rows = scratch.take(batch.length), count = batch.length && keep(batch, rows);
    return count === batch.length ? batch : picker.pick(batch, rows.subarray(0, count));
  };
}

function deriving(derivation: Derivation, learned: unknown, warn: Warn): Stage {
  const derive = derivation.kernel(warn, learned);
  const places = new Map(derivation.fields.map(({ name }, index) => [name, index]));
  return (batch) =>
    new LazyBatch(batch.length, batch.firstRow, (name) => {
      const index = places.get(name);
      return index === undefined ? batch.column(name) : derive(batch, index);
    });
}
