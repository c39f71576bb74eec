import type { Warn } from "../../errors/diagnostic.ts";
import type { Conventions } from "../readings/styles.ts";
import type { Skipped } from "../row-errors.ts";
import { matchSchema, type Schema } from "../schema.ts";
import type { Piece, Settled } from "../spill/write-records.ts";
import { type ColumnPlan, firstPlan } from "./column-plan.ts";
import { Evidence, type ReadPiece } from "./evidence.ts";
import { settle } from "./settle.ts";

/** What one reading of a whole source gives. */
export interface Pass {
  /** By column; none for one that was withdrawn. */
  readonly names: readonly (string | undefined)[];
  readonly pieces: readonly ReadPiece[];
  readonly skipped: Skipped;
}

/** A table that waits in spills, with its types decided. */
export interface Staged {
  readonly settled: readonly Settled[];
  readonly pieces: readonly Piece[];
  readonly skipped: Skipped;
  /** Only if reading stopped early: about how many rows the source has, or null if unknown. */
  readonly wholeRows?: number | null;
}

/**
 * Reads a source until its columns settle. Once is enough, unless a late cell turns a column of
 * values into text, which needs their spellings back, or some cell breaks the schema.
 */
export async function readUntilSettled(
  read: (planOf: (name: string) => ColumnPlan) => Promise<Pass>,
  schema: Schema,
  conventions: Conventions,
  warn: Warn,
): Promise<Staged> {
  const plans = new Map<string, ColumnPlan>();
  const planOf = (name: string): ColumnPlan => plans.get(name) ?? firstPlan(name, schema.get(name));
  for (;;) {
    const { names, pieces, skipped } = await read(planOf);
    const columns = names.flatMap((name, column) =>
      name === undefined ? [] : new Evidence(planOf(name), column, pieces, conventions)
    );
    matchSchema(schema, columns.map(({ plan }) => plan.name));
    const verdict = settle(columns, warn);
    if ("settled" in verdict) return { settled: verdict.settled, pieces, skipped };
    for (const plan of verdict.plans) plans.set(plan.name, plan);
  }
}
