import type { Batch } from "../column/batch.ts";
import { Scratch } from "../column/buffers.ts";
import type { Warn } from "../errors/diagnostic.ts";
import { SIEVES } from "./operators/relations.ts";
import { outOfLine } from "../column/out-of-line.ts";
import { Pass } from "./terms/pass.ts";
import type { Narrow, Term } from "./terms/term.ts";

/** The rows of a batch that are still in the running. */
class Survivors {
  rows: Int32Array = new Int32Array(0);
  count = 0;
  #length = 0;
  #all = new Int32Array(0);
  readonly #scratch = new Scratch<Uint8Array>(Uint8Array);
  #flags: Uint8Array | undefined;

  begin(rows: Int32Array, length: number): void {
    if (this.#all.length < length) this.#all = new Int32Array(length).map((_, row) => row);
    rows.set(this.#all.subarray(0, length));
    this.rows = rows;
    this.keep(this.#length = length);
  }

  keep(count: number): void {
    this.count = count;
    this.#flags = undefined;
  }

  has(row: number): boolean {
    if (this.count === this.#length) return true;
    if (this.#flags === undefined) {
      this.#flags = this.#scratch.take(this.#length).fill(0);
      for (let i = 0; i < this.count; i++) this.#flags[this.rows[i]] = 1;
    }
    return this.#flags[row] === 1;
  }
}

/** Starts a pass that applies each side of every outer `and` to the rows left by those before. */
export function startFilter(
  condition: Term,
  warn: Warn,
): (batch: Batch, kept: Int32Array) => number {
  const survivors = new Survivors(), pass = new Pass(warn, (row) => survivors.has(row));
  const stages = conjunctsOf(condition).map((term) => startNarrowing(term, pass));
  return (batch, kept) => {
    survivors.begin(kept, batch.length);
    for (let stage = 0; stage < stages.length && survivors.count > 0; stage++) {
      survivors.keep(stages[stage](batch, kept, survivors.count));
    }
    return survivors.count;
  };
}

function conjunctsOf(term: Term): Term[] {
  return term.conjuncts?.flatMap(conjunctsOf) ?? [term];
}

function startNarrowing(term: Term, pass: Pass): Narrow {
  if (term.startNarrowing) return term.startNarrowing(pass);
  const evaluate = term.start(pass), above = outOfLine(SIEVES[">"]);
  return (batch, rows, count) => above(evaluate(batch).values, 0, rows, count);
}
