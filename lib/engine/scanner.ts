import type { Batch } from "../column/batch.ts";
import type { Cuts } from "../compute/ranges/key-ranges.ts";
import type { Census } from "../operators/reshape/join-census.ts";
import type { Plan } from "../plan/plan.ts";
import type { CallContext } from "../threads/call-context.ts";
import { chooseCuts } from "./by-ranges.ts";
import { foldOfPass, foldShare, type Gathered, readShare, type Work } from "./pass.ts";
import type { Reshaper } from "./reshape/reshaper.ts";
import { scanApart, type ScanBrief, type ScannedShare } from "./scan-task.ts";
import type { Source } from "./source.ts";
import { type Stage, stageOf } from "./steps.ts";

/** From this many rows each, another thread saves more than it costs. */
const ROWS_PER_THREAD = 400_000;

/** Makes the passes of one plan over its source. */
export class Scanner {
  readonly #source: Source;
  readonly #plan: Plan;
  readonly #reshaper: Reshaper | undefined;
  readonly #context: CallContext;
  readonly #unmatched: Int32Array[] = [];
  readonly #learned: unknown[] = [];
  #firstRows: number[] | undefined;
  #cuts: Cuts | undefined;

  constructor(source: Source, plan: Plan, reshaper: Reshaper | undefined, context: CallContext) {
    this.#source = source;
    this.#plan = plan;
    this.#reshaper = reshaper;
    this.#context = context;
  }

  /** Makes the passes that joins and steps need before they can give a row. Call it first. */
  async survey(): Promise<void> {
    const count = async (): Promise<Census> => (await this.#run(0)).result as Census;
    await this.#reshaper?.survey(this.#source.table.rowCount, this.#unmatched, count);
    for (const [index, step] of this.#plan.steps.entries()) {
      const needed = "derivation" in step && step.derivation.survey !== undefined;
      this.#learned.push(needed ? await (await this.#run(index)).result : undefined);
    }
  }

  /** The main pass. `rows` came through the filters. */
  async gather(): Promise<{ gathered: Gathered; rows: number }> {
    const startStage = (): Stage => stageOf(this.#plan.steps, this.#learned, () => {});
    this.#cuts = chooseCuts(this.#plan, this.#source.table, startStage, this.#context.batchRows);
    const { result, rows } = await this.#run(this.#plan.steps.length);
    return { gathered: result as Gathered, rows };
  }

  /** The rows that come through all steps, in order, read as they are asked for. */
  async *stream(): AsyncGenerator<Batch> {
    const { table } = this.#source, { runner, warn } = this.#context;
    const stage = stageOf(this.#plan.steps, this.#learned, warn);
    const pace = runner.pace("scan", table.rowCount);
    for (const read of readShare(this.#work(this.#plan.steps.length, 1), 0, warn, pace)) {
      await pace.checkpoint();
      const batch = stage(read);
      if (batch.length > 0) yield batch;
    }
  }

  #work(steps: number, shares: number): Work {
    const pass = {
      unmatched: this.#unmatched,
      firstRows: this.#firstRows,
      steps,
      learned: this.#learned,
      cuts: this.#cuts,
      shares,
      batchRows: this.#context.batchRows,
    };
    return { table: this.#source.table, plan: this.#plan, reshaper: this.#reshaper, pass };
  }

  async #run(steps: number): Promise<{ result: unknown; rows: number }> {
    const { table } = this.#source, plan = this.#plan, { runner, warn } = this.#context;
    // Labels that are numbered as they are met would get other numbers on another thread.
    const growing = plan.steps.slice(0, steps).some((step) =>
      "derivation" in step && step.derivation.fields.some((field) => field.dictionary?.growing)
    );
    const file = growing ? undefined : table.file?.share?.();
    // Each thread indexes the right sides for itself, which must not outweigh its share.
    const worthwhile = Math.max(ROWS_PER_THREAD, this.#reshaper?.heldRows ?? 0);
    const wanted = file ? runner.threadsFor(table.rowCount, worthwhile) : 1;
    const rights = wanted > 1 && this.#reshaper ? this.#reshaper.share() : [];
    const shares = rights ? wanted : 1, work = this.#work(steps, shares), { pass } = work;
    const fold = foldOfPass(work, table.rowCount, warn);
    const [first, ...others] = await runner.run<ScannedShare>({
      task: "scan",
      brief: file && rights && { file, rights, request: plan.request, pass } satisfies ScanBrief,
      shares,
      threads: shares,
      stage: "scan",
      total: table.rowCount,
      async runHere(share, pace) {
        if (share > 0) return await scanApart({ ...work, share }, pace);
        const counts = await foldShare({ ...work, share, fold }, warn, pace);
        if (shares > 1) fold.settle?.();
        return { ...counts, state: undefined, warnings: [] };
      },
    });
    let { rows, given } = first;
    const firstRows = [0];
    for (let share = others.shift(); share !== undefined; share = others.shift()) {
      fold.merge(share.state);
      share.warnings.forEach((warning) => warn(warning));
      firstRows.push(given);
      given += share.given;
      rows += share.rows;
    }
    if (pass.unmatched.length === plan.joins.length) this.#firstRows = firstRows;
    return { result: fold.finish(), rows };
  }
}
