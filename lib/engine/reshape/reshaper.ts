import { type Batch, batchOf } from "../../column/batch.ts";
import type { Fold } from "../../compute/fold.ts";
import type { Warn } from "../../errors/diagnostic.ts";
import {
  type Census,
  censusOf,
  MAX_JOIN_ROWS,
  refuseExplosion,
} from "../../operators/reshape/join-census.ts";
import { JoinIndex } from "../../operators/reshape/join-index.ts";
import { Joiner } from "../../operators/reshape/joiner.ts";
import { inKeyOrder } from "../../operators/reshape/key-order.ts";
import { type BoundMelt, melterOf } from "../../operators/reshape/melt.ts";
import { multiplies, pairerOf } from "../../operators/reshape/pairs.ts";
import type { Plan } from "../../plan/plan.ts";
import type { Pass } from "../pass.ts";
import type { OpenTable } from "../source.ts";
import { HeldColumns } from "./held-columns.ts";
import { type SharedTable, shareTable } from "./shared-table.ts";

export { openSharedTable } from "./shared-table.ts";

/** Stands for a batch of which nothing is left, so that its reader can still pause or stop. */
const NOTHING = batchOf([], 0);

/** Takes the batches of a source through a plan's joins and its melt. Each thread has its own. */
export class Reshaper {
  readonly #plan: Plan;
  readonly #tables: readonly OpenTable[];
  readonly #rights: readonly HeldColumns[];
  readonly #indexes: JoinIndex[] = [];
  #shared: (SharedTable | undefined)[] | undefined;

  constructor(plan: Plan, rights: readonly OpenTable[]) {
    this.#plan = plan;
    this.#tables = rights;
    const expected = columnsInResult(plan);
    this.#rights = plan.joins.map(({ columns }, join) => {
      const names = expected.flatMap((name) => {
        const column = columns.get(name);
        return column?.right === undefined || column.merged ? [] : [column.right];
      });
      return new HeldColumns(rights[join], new Set(names));
    });
  }

  /** The rows that every thread has to hold. */
  get heldRows(): number {
    return this.#rights.reduce((sum, { length }) => sum + length, 0);
  }

  /** The right sides for a worker, if all can reach one. */
  share(): SharedTable[] | undefined {
    const shared = this.#shared ??= this.#tables.map(shareTable);
    return shared.every((table) => table !== undefined) ? shared : undefined;
  }

  /**
   * Refuses a join that is too large, and adds to `unmatched` the right rows that end each join.
   * `count` makes the pass that folds `census`, which most joins do without.
   */
  async survey(
    sourceRows: number,
    unmatched: Int32Array[],
    count: () => Promise<Census>,
  ): Promise<void> {
    let most = sourceRows;
    for (const [place, join] of this.#plan.joins.entries()) {
      const index = this.#index(place), left = most;
      if (multiplies(join, index)) most *= index.longest;
      const census = join.keepsRight || most > Math.max(MAX_JOIN_ROWS, left)
        ? await count()
        : undefined;
      if (census) refuseExplosion(join, index, census);
      most = census?.rows ?? most;
      unmatched.push(census?.unmatched ?? new Int32Array(0));
    }
  }

  census(join: number): Fold<Census> {
    return censusOf(this.#plan.joins[join], this.#index(join));
  }

  /** What the batches of a share become in `pass`. Some may be empty. */
  apply(source: Iterable<Batch>, pass: Pass, share: number, warn: Warn): Iterable<Batch> {
    const { joins, melt } = this.#plan, { unmatched, batchRows } = pass;
    const firstRow = share === 0 ? 0 : pass.firstRows?.[share] ?? NaN;
    // Only the last stage's numbers are seen, so all stages can count from its first.
    let batches = source;
    for (const [join, rows] of unmatched.entries()) {
      const ending = share === pass.shares - 1 ? rows : rows.subarray(0, 0);
      batches = this.#joined(join, batches, ending, { firstRow, batchRows, warn });
    }
    if (melt === undefined || unmatched.length < joins.length) return batches;
    return melted(melt, batches, { firstRow, batchRows, warn });
  }

  #index(join: number): JoinIndex {
    return this.#indexes[join] ??= new JoinIndex(this.#plan.joins[join].keys, this.#rights[join]);
  }

  *#joined(place: number, lefts: Iterable<Batch>, ending: Int32Array, run: Run): Generator<Batch> {
    const join = this.#plan.joins[place], index = this.#index(place), pair = pairerOf(join, index);
    const right = this.#rights[place], { batchRows, warn } = run;
    const byKey = multiplies(join, index) ? undefined : inKeyOrder(index, right);
    const joiner = new Joiner(join, byKey?.right ?? right, warn);
    let row = run.firstRow;
    for (const left of lefts) {
      let any = false;
      for (const pairs of left.length > 0 ? pair(index.find(left, byKey?.find), batchRows) : []) {
        yield joiner.paired(left, pairs, row);
        row += pairs.right.length;
        any = true;
      }
      if (!any) yield NOTHING;
    }
    const ender = new Joiner(join, right, warn);
    for (let start = 0; start < ending.length; start += batchRows) {
      yield ender.unmatched(ending.subarray(start, start + batchRows), row + start);
    }
  }
}

interface Run {
  readonly firstRow: number;
  readonly batchRows: number;
  readonly warn: Warn;
}

function* melted(melt: BoundMelt, batches: Iterable<Batch>, run: Run): Generator<Batch> {
  const melter = melterOf(melt, run.warn);
  const step = Math.max(1, Math.floor(run.batchRows / melt.stacked.length));
  let row = run.firstRow;
  for (const batch of batches) {
    if (batch.length === 0) yield batch;
    for (let start = 0; start < batch.length; start += step) {
      const long = melter(batch, start, Math.min(start + step, batch.length), row);
      yield long;
      row += long.length;
    }
  }
}

/** The joined columns that the result's rows are sure to need. Others are found out as they go. */
function columnsInResult({ rowSource, result, melt }: Plan): string[] {
  if (rowSource === "groups" || rowSource === "none") return [];
  return result.inputs.flatMap((field) => field === melt?.value.field ? melt.stacked : field)
    .map(({ name }) => name);
}
