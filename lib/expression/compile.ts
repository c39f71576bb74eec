import type { Batch } from "../column/batch.ts";
import { type Column, columnOf, tailCount } from "../column/column.ts";
import { type Field, infoOf } from "../column/field.ts";
import type { Warn } from "../errors/diagnostic.ts";
import { grouped } from "../errors/wording.ts";
import { Binder } from "./binder.ts";
import { wholeCeiling } from "./ceiling.ts";
import { startFilter } from "./filter.ts";
import { LIMITS } from "./limits.ts";
import { loadPatternEngine } from "./operators/text-tests.ts";
import { Site, type Surroundings } from "./site.ts";
import { parse } from "./syntax/parser.ts";
import { tokenize } from "./syntax/tokens.ts";
import { A_CONDITION, checked, settled } from "./terms/convert.ts";
import type { Syntax } from "./syntax/tree.ts";
import { Pass } from "./terms/pass.ts";
import type { Term } from "./terms/term.ts";
import { fieldOfType } from "./terms/value-type.ts";

export interface Condition {
  /** The fields that it names. */
  readonly reads: readonly string[];
  /** A whole number that the field is not above in any row that is true; else `Infinity`. */
  wholeCeiling(field: string): number;
  /** Starts a pass. The kernel writes the rows that are true to `kept`, and returns their count. */
  kernel(warn: Warn): (batch: Batch, kept: Int32Array) => number;
}

export interface Formula {
  readonly field: Field;
  /** Starts a pass. The kernel reuses its buffers from batch to batch. */
  kernel(warn: Warn): (batch: Batch) => Column;
}

/** Loads what `source` needs. Await it before compiling that. */
export async function prepareFor(source: string): Promise<void> {
  if (/matches/i.test(source)) await loadPatternEngine();
}

export function compileCondition(source: string, around: Surroundings): Condition {
  const { term, binder, tree } = compile(source, around);
  checked(term, A_CONDITION, "a filter", binder.site);
  const reads = [...binder.reads];
  return {
    reads,
    wholeCeiling: (field) => reads.includes(field) ? wholeCeiling(tree, field) : Infinity,
    kernel: (warn) => startFilter(term, warn),
  };
}

export function compileFormula(
  source: string,
  name: string,
  around: Surroundings,
): Formula {
  const term = settled(compile(source, around).term);
  const field = term.field
    ? { ...infoOf(term.field), name, dictionary: term.field.dictionary }
    : fieldOfType(term.type, name);
  return {
    field,
    kernel(warn) {
      const evaluate = term.start(new Pass(warn));
      return (batch) => {
        const { values, tails } = evaluate(batch);
        return columnOf(field, values, tails.slice(0, tailCount(field)));
      };
    },
  };
}

function compile(
  source: string,
  surroundings: Surroundings,
): { term: Term; binder: Binder; tree: Syntax } {
  const spent = { textBytes: 0, patternInstructions: 0, unknownLabels: 0 };
  const site = new Site({ source, surroundings, ...spent }, 0);
  if (source.length > LIMITS.characters) {
    throw site.at(LIMITS.characters).invalid(
      `the expression is too long: it has more than ${grouped(LIMITS.characters)} characters`,
      "Split it into several, or give a long list of values to FILTER_INCLUDE.",
    );
  }
  const tree = parse(tokenize(site), site), binder = new Binder(site);
  return { term: binder.bind(tree), binder, tree };
}
