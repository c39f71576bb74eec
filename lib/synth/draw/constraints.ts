import { batchOf } from "../../column/batch.ts";
import type { Column } from "../../column/column.ts";
import type { Field } from "../../column/field.ts";
import type { Warn } from "../../errors/diagnostic.ts";
import { PulseError } from "../../errors/pulse-error.ts";
import { quote } from "../../errors/wording.ts";
import type { Surroundings } from "../../expression/site.ts";
import { diagnosticAt } from "../../request/json-path.ts";

const QUOTED = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|`[^`]*`/g;
/** All that can turn a null into something else, but for `and` and `or`, which it cannot fail. */
const SEES_NULL = /\b(?:nil|null)\b|\b(?:coalesce|if)\s*\(|\?/i;

export interface Constraint {
  /** The fields that it names. */
  readonly reads: readonly string[];
  /** Whether it can be false because of a null. */
  readonly testsNull: boolean;
  /** For each row, 0 where it is broken. Null passes, as in SQL's CHECK. */
  test(columns: readonly Column[]): Float64Array;
}

export async function compileConstraints(
  sources: readonly string[],
  fields: readonly Field[],
  warn: Warn,
): Promise<Constraint[]> {
  if (sources.length === 0) return [];
  const { compileCondition, compileFormula, prepareFor } = await import("../../expression/mod.ts");
  const named = new Map(fields.map((field) => [field.name, field]));
  const constraints: Constraint[] = [];
  for (const [index, source] of sources.entries()) {
    const around: Surroundings = {
      fields: named,
      warn,
      diagnostic: (message, code, details, hint) =>
        diagnosticAt(["constraints", index, "expr"], code, message, details, hint),
    };
    await prepareFor(source);
    // As a condition it is checked to be one; as a formula it tells false from null.
    const { reads } = compileCondition(source, around);
    const evaluate = compileFormula(source, "", around).kernel(warn);
    constraints.push({
      reads,
      testsNull: SEES_NULL.test(source.replace(QUOTED, "")),
      test: (columns) => evaluate(batchOf(columns, columns[0].values.length)).values,
    });
  }
  return constraints;
}

export function infeasible(
  sources: readonly string[],
  index: number,
  cause: string,
  details: Record<string, number>,
): PulseError {
  const path = ["constraints", index], message = `${quote(sources[index])} ${cause}`;
  return new PulseError(diagnosticAt(path, "PULSE_SYNTH_CONSTRAINT_INFEASIBLE", message, details));
}
