/**
 * A plan runs in passes over its source: one for each join that needs a census, one for each step
 * with a survey, then the main one. A pass is known by the joins and the steps that its rows go
 * through.
 */

import type { Batch } from "../column/batch.ts";
import type { MemoryTable, Table } from "../column/table.ts";
import { Collector } from "../compute/collect.ts";
import { type Fold, foldAll, mapFold } from "../compute/fold.ts";
import { Grouping } from "../compute/grouping.ts";
import { PartitionLeaders } from "../compute/partition-leaders.ts";
import { type Cuts, KeyRanges } from "../compute/ranges/key-ranges.ts";
import { TopRows } from "../compute/top-rows.ts";
import type { Warn } from "../errors/diagnostic.ts";
import { leadOf } from "../plan/plan-lead.ts";
import type { Plan } from "../plan/plan.ts";
import type { Pace } from "../threads/job.ts";
import { rangesOf } from "./by-ranges.ts";
import { tableOfGroups } from "./group-table.ts";
import type { Reshaper } from "./reshape/reshaper.ts";
import { filtering, type Stage, stageOf } from "./steps.ts";

export interface Pass {
  /** For each join that the rows go through, the right rows that end it. */
  readonly unmatched: readonly Int32Array[];
  /**
   * By share, the number of its first row after joins and melt. An earlier pass counted them, so a
   * step that uses `firstRow` needs a survey.
   */
  readonly firstRows: readonly number[] | undefined;
  readonly steps: number;
  readonly learned: readonly unknown[];
  /** Set if the main pass holds its rows by ranges of keys. */
  readonly cuts: Cuts | undefined;
  readonly shares: number;
  readonly batchRows: number;
}

/** What the main pass gathers: the rows of the result if it makes them, and each analysis's part. */
export interface Gathered {
  /** All of them, or what they are made from by ranges of keys. */
  readonly rows: MemoryTable | Iterable<MemoryTable> | undefined;
  readonly analyses: readonly unknown[];
}

/** What a thread needs for a pass. */
export interface Work {
  readonly table: Table;
  readonly plan: Plan;
  /** Absent if the plan has no joins and no melt. */
  readonly reshaper: Reshaper | undefined;
  readonly pass: Pass;
}

/** How many rows of a share came to the steps, and how many came through them. */
export interface Counts {
  readonly given: number;
  readonly rows: number;
}

/** The fold makes room for `expectedRows`. */
export function foldOfPass(
  { plan, reshaper, pass }: Work,
  expectedRows: number,
  warn: Warn,
): Fold<unknown> {
  if (pass.unmatched.length < plan.joins.length) return reshaper!.census(pass.unmatched.length);
  const step = plan.steps[pass.steps];
  if (step !== undefined && "derivation" in step) return step.derivation.survey!();
  const analyses = [...plan.tests, ...plan.regressions].map((analysis) => analysis.fold());
  const held = foldOfRows(plan, pass, expectedRows);
  const rows = held && havingComesEarly(plan)
    ? after(filtering(plan.result.having, warn), held)
    : held;
  return mapFold(foldAll(rows ? [...analyses, rows] : analyses), (results): Gathered => ({
    rows: results[analyses.length] as Gathered["rows"],
    analyses: results.slice(0, analyses.length),
  }));
}

/** None if the rows of the result need not be held. */
function foldOfRows(
  plan: Plan,
  { cuts }: Pass,
  expectedRows: number,
): Fold<Gathered["rows"]> | undefined {
  const { grouping, result, request: { offset = 0, limit = 0 } } = plan;
  if (cuts !== undefined) {
    const { fields, keys } = rangesOf(plan)!;
    return new KeyRanges(fields, keys, cuts);
  }
  if (grouping !== undefined) {
    const keys = grouping.groupers.map(({ key }) => key);
    const accumulators = grouping.aggregates.map((aggregate) => aggregate.accumulator());
    return mapFold(new Grouping(keys, accumulators), (found) => tableOfGroups(grouping, found));
  }
  if (plan.rowSource === "top") return new TopRows(result.inputs, result.sort, offset + limit);
  if (plan.rowSource !== "all") return undefined;
  const lead = leadOf(plan.request, result);
  return lead
    ? new PartitionLeaders(result.inputs, lead)
    : new Collector(result.inputs, expectedRows);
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

/** The batches of a share that come to the steps. Some may be empty. */
export function readShare(work: Work, share: number, warn: Warn, pace: Pace): Iterable<Batch> {
  const { table, reshaper, pass } = work;
  function* source(): Generator<Batch> {
    for (const batch of table.scan(...rowsOfShare(table, pass.shares, share), pass.batchRows)) {
      yield batch;
      pace.advance(batch.length);
    }
  }
  return reshaper?.apply(source(), pass, share, warn) ?? source();
}

/** Feeds one share of the rows to `fold`. */
export async function foldShare(
  work: Work & { share: number; fold: Fold<unknown> },
  warn: Warn,
  pace: Pace,
): Promise<Counts> {
  const { plan, pass, share, fold } = work;
  const stage = stageOf(plan.steps.slice(0, pass.steps), pass.learned, warn);
  let given = 0, rows = 0;
  for (const read of readShare(work, share, warn, pace)) {
    const batch = stage(read);
    if (batch.length > 0) fold.update(batch);
    given += read.length;
    rows += batch.length;
    const pause = pace.checkpoint();
    if (pause) await pause;
  }
  return { given, rows };
}
