import type { Batch } from "../column/batch.ts";
import type { Plan } from "../plan/plan.ts";
import type { CallContext } from "../threads/call-context.ts";
import { foldOfPass, foldShare, type Gathered, type Pass } from "./pass.ts";
import { scanApart, type ScanBrief, type ScannedShare } from "./scan-task.ts";
import type { Source } from "./source.ts";
import { stageOf } from "./steps.ts";

/** From this many rows each, another thread saves more than it costs. */
const ROWS_PER_THREAD = 400_000;

/** Makes the passes of one plan over its source. */
export class Scanner {
  readonly #source: Source;
  readonly #plan: Plan;
  readonly #context: CallContext;
  readonly #learned: unknown[] = [];

  constructor(source: Source, plan: Plan, context: CallContext) {
    this.#source = source;
    this.#plan = plan;
    this.#context = context;
  }

  /** Makes the passes that steps need before they can give a row. Call it first. */
  async survey(): Promise<void> {
    for (const [index, step] of this.#plan.steps.entries()) {
      const needed = "derivation" in step && step.derivation.survey !== undefined;
      this.#learned.push(needed ? await (await this.#run(index)).result : undefined);
    }
  }

  /** The main pass. `rows` came through the filters. */
  async gather(): Promise<{ gathered: Gathered; rows: number }> {
    const { result, rows } = await this.#run(this.#plan.steps.length);
    return { gathered: result as Gathered, rows };
  }

  /** The rows that come through all steps, in order, read as they are asked for. */
  async *stream(): AsyncGenerator<Batch> {
    const { table } = this.#source, { runner, warn, batchRows } = this.#context;
    const stage = stageOf(this.#plan.steps, this.#learned, warn);
    const pace = runner.pace("scan", table.rowCount);
    for (const read of table.scan(0, table.rowCount, batchRows)) {
      await pace.checkpoint();
      const batch = stage(read);
      if (batch.length > 0) yield batch;
      pace.advance(read.length);
    }
  }

  async #run(steps: number): Promise<{ result: unknown; rows: number }> {
    const { table } = this.#source, plan = this.#plan, { runner, warn, batchRows } = this.#context;
    // Labels that are numbered as they are met would get other numbers on another thread.
    const growing = plan.steps.slice(0, steps).some((step) =>
      "derivation" in step && step.derivation.fields.some((field) => field.dictionary?.growing)
    );
    const file = growing ? undefined : table.file.share?.();
    const shares = file ? runner.threadsFor(table.rowCount, ROWS_PER_THREAD) : 1;
    const pass: Pass = { steps, learned: this.#learned, shares, batchRows };
    const fold = foldOfPass(plan, pass, table.rowCount, warn);
    const [first, ...others] = await runner.run<ScannedShare>({
      task: "scan",
      brief: file && { file, request: plan.request, pass } satisfies ScanBrief,
      shares,
      threads: shares,
      stage: "scan",
      total: table.rowCount,
      async runHere(share, pace) {
        if (share > 0) return await scanApart({ table, plan, pass, share }, pace);
        const rows = await foldShare({ table, plan, pass, share, fold }, warn, pace);
        return { state: undefined, rows, warnings: [] };
      },
    });
    let { rows } = first;
    for (let share = others.shift(); share !== undefined; share = others.shift()) {
      fold.merge(share.state);
      share.warnings.forEach((warning) => warn(warning));
      rows += share.rows;
    }
    return { result: fold.finish(), rows };
  }
}
