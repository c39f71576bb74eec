/**
 * A plan runs in passes over its source: one for each step with a survey, then the main one. A pass
 * is known by the number of steps that its rows go through.
 */

import type { MemoryTable, Table } from "../column/table.ts";
import { Collector } from "../compute/collect.ts";
import { type Fold, foldAll, mapFold } from "../compute/fold.ts";
import { Grouping } from "../compute/grouping.ts";
import { TopRows } from "../compute/top-rows.ts";
import type { Warn } from "../errors/diagnostic.ts";
import type { Plan } from "../plan/plan.ts";
import type { Pace } from "../threads/job.ts";
import { tableOfGroups } from "./group-table.ts";
import { filtering, type Stage, stageOf } from "./steps.ts";

export interface Pass {
  readonly steps: number;
  readonly learned: readonly unknown[];
  readonly shares: number;
  readonly batchRows: number;
}

/** What the main pass gathers: the rows of the result if it makes them, and each analysis's part. */
export interface Gathered {
  readonly rows: MemoryTable | undefined;
  readonly analyses: readonly unknown[];
}

/** `expectedRows` is the most rows that the fold will hold. */
export function foldOfPass(
  plan: Plan,
  pass: Pass,
  expectedRows: number,
  warn: Warn,
): Fold<unknown> {
  const step = plan.steps[pass.steps];
  if (step !== undefined && "derivation" in step) return step.derivation.survey!();
  const analyses = [...plan.tests, ...plan.regressions].map((analysis) => analysis.fold());
  const rows = foldOfRows(plan, expectedRows, warn);
  return mapFold(foldAll(rows ? [...analyses, rows] : analyses), (results): Gathered => ({
    rows: results[analyses.length] as MemoryTable | undefined,
    analyses: results.slice(0, analyses.length),
  }));
}

function foldOfRows(plan: Plan, expectedRows: number, warn: Warn): Fold<MemoryTable> | undefined {
  const { grouping, result, request: { offset = 0, limit = 0 } } = plan;
  if (grouping !== undefined) {
    const keys = grouping.groupers.map(({ key }) => key);
    const accumulators = grouping.aggregates.map((aggregate) => aggregate.accumulator());
    return mapFold(new Grouping(keys, accumulators), (found) => tableOfGroups(grouping, found));
  }
  if (plan.rowSource !== "top" && plan.rowSource !== "all") return undefined;
  const fold = plan.rowSource === "top"
    ? new TopRows(result.inputs, result.sort, offset + limit)
    : new Collector(result.inputs, expectedRows);
  return havingComesEarly(plan) ? after(filtering(result.having, warn), fold) : fold;
}

/** With no groups or windows before it, `having` can drop rows before they are held. */
export function havingComesEarly({ grouping, result }: Plan): boolean {
  return grouping === undefined && result.windows.length === 0;
}

function after<Result>(stage: Stage, fold: Fold<Result>): Fold<Result> {
  return {
    ...mapFold(fold, (result) => result),
    update(batch) {
      const staged = stage(batch);
      if (staged.length > 0) fold.update(staged);
    },
  };
}

/** The first row of a share, and of the next. */
export function rowsOfShare(table: Table, shares: number, share: number): [number, number] {
  const edge = (index: number): number => Math.floor(table.rowCount * index / shares);
  return [edge(share), edge(share + 1)];
}

/** Feeds one share of the rows to `fold`, and returns how many came through the steps. */
export async function foldShare(
  work: { table: Table; plan: Plan; pass: Pass; share: number; fold: Fold<unknown> },
  warn: Warn,
  pace: Pace,
): Promise<number> {
  const { table, plan, pass, share, fold } = work;
  const stage = stageOf(plan.steps.slice(0, pass.steps), pass.learned, warn);
  let count = 0;
  for (const read of table.scan(...rowsOfShare(table, pass.shares, share), pass.batchRows)) {
    const batch = stage(read);
    if (batch.length > 0) fold.update(batch);
    count += batch.length;
    pace.advance(read.length);
    const pause = pace.checkpoint();
    if (pause) await pause;
  }
  return count;
}
