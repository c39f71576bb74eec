import type { Batch } from "../column/batch.ts";
import { type Column, columnOf, tailCount } from "../column/column.ts";
import { type Field, infoOf } from "../column/field.ts";
import type { Warn } from "../errors/diagnostic.ts";
import { grouped } from "../errors/wording.ts";
import { Binder } from "./binder.ts";
import { startFilter } from "./filter.ts";
import { LIMITS } from "./limits.ts";
import { loadPatternEngine } from "./operators/text-tests.ts";
import { Site, type Surroundings } from "./site.ts";
import { parse } from "./syntax/parser.ts";
import { tokenize } from "./syntax/tokens.ts";
import { A_CONDITION, checked, settled } from "./terms/convert.ts";
import { Pass } from "./terms/pass.ts";
import type { Term } from "./terms/term.ts";
import { fieldOfType } from "./terms/value-type.ts";

export interface Condition {
  /** The fields that it names. */
  readonly reads: readonly string[];
  /** Starts a pass. The kernel writes the rows that are true to `kept`, and returns their count. */
  kernel(warn: Warn): (batch: Batch, kept: Int32Array) => number;
}

export interface Formula {
  readonly field: Field;
  /** Starts a pass. The kernel reuses its buffers from batch to batch. */
  kernel(warn: Warn): (batch: Batch) => Column;
}

export async function compileCondition(source: string, around: Surroundings): Promise<Condition> {
  const { term, binder } = await compile(source, around);
  checked(term, A_CONDITION, "a filter", binder.site);
  return { reads: [...binder.reads], kernel: (warn) => startFilter(term, warn) };
}

export async function compileFormula(
  source: string,
  name: string,
  around: Surroundings,
): Promise<Formula> {
  const term = settled((await compile(source, around)).term);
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

async function compile(
  source: string,
  surroundings: Surroundings,
): Promise<{ term: Term; binder: Binder }> {
  const spent = { textBytes: 0, patternInstructions: 0, unknownLabels: 0 };
  const site = new Site({ source, surroundings, ...spent }, 0);
  if (source.length > LIMITS.characters) {
    throw site.at(LIMITS.characters).invalid(
      `the expression is too long: it has more than ${grouped(LIMITS.characters)} characters`,
      "Split it into several, or give a long list of values to FILTER_INCLUDE.",
    );
  }
  const tokens = tokenize(site), tree = parse(tokens, site), binder = new Binder(site);
  if (tokens.some(({ kind, value }) => kind === "word" && value.toLowerCase() === "matches")) {
    await loadPatternEngine();
  }
  return { term: binder.bind(tree), binder };
}
