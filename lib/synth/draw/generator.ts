import { rowScratch, Scratch } from "../../column/buffers.ts";
import type { Column } from "../../column/column.ts";
import type { Field } from "../../column/field.ts";
import type { Warn } from "../../errors/diagnostic.ts";
import { counted, grouped } from "../../errors/wording.ts";
import type { Pace } from "../../threads/job.ts";
import type { Plan } from "../plan.ts";
import { compileConstraints, type Constraint, infeasible } from "./constraints.ts";
import { workingField } from "./field-drawer.ts";
import { type DrawRows, rowDrawer } from "./row-drawer.ts";

const MOST_BATCH_CELLS = 1 << 20;
const TRIAL_DRAWS = 16_384;
/** A row that can pass fails this many times its expected attempts with a chance of e^−60. */
const PATIENCE = 60;
const FEWEST_ATTEMPTS = 1000;

/** Generates any rows of a plan. A row is drawn again, by itself, until it meets the constraints. */
export class Generator {
  /** The draws that were rejected so far. */
  rejected = 0;
  readonly #plan: Plan;
  readonly #draw: DrawRows;
  #redraw: DrawRows | undefined;
  readonly #rows = rowScratch();
  readonly #verdicts = new Scratch<Int32Array>(Int32Array);

  private constructor(
    plan: Plan,
    readonly fields: readonly Field[],
    readonly constraints: readonly Constraint[],
  ) {
    this.#plan = plan;
    this.#draw = rowDrawer(plan, fields);
  }

  static async of(plan: Plan, warn: Warn): Promise<Generator> {
    const fields = plan.fields.map(workingField);
    return new Generator(plan, fields, await compileConstraints(plan.constraints, fields, warn));
  }

  /** Rows `start` up to `end`. Each batch's columns are valid until the next. */
  async *batches(start: number, end: number, most: number, pace: Pace): AsyncGenerator<Column[]> {
    const size = this.#batchSize(most);
    for (let first = start; first < end; first += size) {
      await pace.checkpoint();
      const rows = this.#rows.take(Math.min(size, end - first));
      for (let i = 0; i < rows.length; i++) rows[i] = first + i;
      const columns = this.#draw(rows, 0);
      if (this.constraints.length > 0) await this.#mend(columns, rows, pace);
      yield columns;
    }
  }

  /** Throws if draws from all over the table show that too many are rejected. */
  checkRejectionRate(): void {
    const { rows, constraints, maxRejectionRate: most } = this.#plan;
    if (rows === 0 || constraints.length === 0) return;
    const size = this.#batchSize(1024), rounds = Math.ceil(TRIAL_DRAWS / size);
    const draws = size * rounds, broken = constraints.map(() => 0);
    for (let round = 0; round < rounds; round++) {
      // A small table has its rows tried many times, and each time they must be drawn anew.
      const count = Math.min(size, rows), repeats = Math.ceil(size / count);
      const spread = Int32Array.from({ length: count }, (_, i) => (i + 0.5) * rows / count);
      for (let repeat = 0; repeat < repeats; repeat++) {
        const attempt = round * repeats + repeat, tried = spread.subarray(0, size - repeat * count);
        for (const index of this.#judge(this.#draw(tried, attempt))) {
          if (index >= 0) broken[index]++;
        }
      }
    }
    const rate = broken.reduce((a, b) => a + b) / draws;
    // A constraint that rejects just the share allowed must not fail by the luck of the trial.
    if (rate <= most + 4 * Math.sqrt(most * (1 - most) / draws)) return;
    const worst = broken.indexOf(Math.max(...broken));
    const percent = (count: number): string => `${+(100 * count).toFixed(1)}%`;
    const all = constraints.length > 1 ? `, and all constraints ${percent(rate)}` : "";
    const cause = `rejects ${percent(broken[worst] / draws)} of the draws${all}; ` +
      `max_rejection_rate allows ${percent(most)}`;
    throw infeasible(constraints, worst, cause, { rejection_rate: rate });
  }

  /** Nulls pass, so drawing them again would make them more common. Only tested ones are. */
  #withFixedNulls(): Set<string> {
    const tested = new Set(
      this.constraints.flatMap(({ testsNull, reads }) => testsNull ? reads : []),
    );
    return new Set(this.fields.map(({ name }) => name)).difference(tested);
  }

  #batchSize(most: number): number {
    return Math.min(most, Math.ceil(MOST_BATCH_CELLS / this.fields.length));
  }

  /** For each row, the first constraint that it breaks, or -1. */
  #judge(columns: readonly Column[]): Int32Array {
    const verdicts = this.#verdicts.take(columns[0].values.length).fill(-1);
    for (let index = this.constraints.length - 1; index >= 0; index--) {
      const results = this.constraints[index].test(columns);
      for (let i = 0; i < verdicts.length; i++) if (results[i] === 0) verdicts[i] = index;
    }
    return verdicts;
  }

  /** Replaces the rows of `columns` that break a constraint. `rows` is used up. */
  async #mend(columns: readonly Column[], rows: Int32Array, pace: Pace): Promise<void> {
    const first = rows[0], { constraints, maxRejectionRate } = this.#plan;
    const mostAttempts = Math.max(FEWEST_ATTEMPTS, Math.ceil(PATIENCE / (1 - maxRejectionRate)));
    const redraw = this.#redraw ??= rowDrawer(this.#plan, this.fields, this.#withFixedNulls());
    let verdicts = this.#judge(columns);
    for (let attempt = 1; (rows = stillFailing(rows, verdicts)).length > 0; attempt++) {
      if (attempt === mostAttempts) {
        const cause = `is not met by row ${grouped(rows[0] + 1)} in ${counted(attempt, "draw")}`;
        const index = verdicts.find((verdict) => verdict >= 0)!;
        throw infeasible(constraints, index, cause, { row: rows[0] + 1 });
      }
      await pace.checkpoint();
      this.rejected += rows.length;
      const drawn = redraw(rows, attempt);
      drawn.forEach(({ values, tails }, index) => {
        place(values, rows, first, columns[index].values);
        tails.forEach((tail, limb) => place(tail, rows, first, columns[index].tails[limb]));
      });
      verdicts = this.#judge(drawn);
    }
  }
}

function stillFailing(rows: Int32Array, verdicts: Int32Array): Int32Array {
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (verdicts[i] >= 0) rows[count++] = rows[i];
  return rows.subarray(0, count);
}

function place(drawn: Float64Array, rows: Int32Array, first: number, target: Float64Array): void {
  for (let i = 0; i < rows.length; i++) target[rows[i] - first] = drawn[i];
}
