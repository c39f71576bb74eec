import { batchOf } from "../../column/batch.ts";
import type { Limbs } from "../../column/column.ts";
import { PulseError } from "../../errors/pulse-error.ts";
import { constantTerm } from "./leaves.ts";
import { outOfLine } from "../../column/out-of-line.ts";
import { Output } from "./output.ts";
import { Pass } from "./pass.ts";
import { cellAt, type Evaluate, type Term } from "./term.ts";
import type { ValueType } from "./value-type.ts";

/** Fills `out` from the values of the operands. */
export type Kernel = (inputs: readonly Limbs[], out: Output) => void;

/** Whether a row whose first operand is `first` uses the operand at `index`. */
export type Branching = (first: number, index: number) => boolean;

/** A term that is computed from others. If they are all constants, so is it. */
export function derive(
  type: ValueType,
  operands: readonly Term[],
  startKernel: (pass: Pass) => Kernel,
  branching?: Branching,
): Term {
  const start = (pass: Pass): Evaluate => {
    const inputs: Limbs[] = [], out = new Output(type), kernel = outOfLine(startKernel(pass));
    const evaluators = operands.map(({ start }, index) =>
      start(
        branching && index > 0
          ? pass.branch((row) => branching(inputs[0].values[row], index))
          : pass,
      )
    );
    return (batch) => {
      for (let index = 0; index < evaluators.length; index++) {
        inputs[index] = evaluators[index](batch);
      }
      out.reset(batch.length);
      kernel(inputs, out);
      return out;
    };
  };
  const term = { type, steps: operands.reduce((sum, { steps }) => sum + steps, 1), start };
  return operands.every(({ constant }) => constant !== undefined) ? folded(term) : term;
}

export type UnaryLoop = (x: Float64Array, out: Float64Array) => void;
export type BinaryLoop = (a: Float64Array, b: Float64Array, out: Float64Array) => void;

export function unaryKernel(loop: UnaryLoop): Kernel {
  const run = outOfLine(loop);
  return ([x], out) => run(x.values, out.values);
}

export function binaryKernel(loop: BinaryLoop): Kernel {
  const run = outOfLine(loop);
  return ([a, b], out) => run(a.values, b.values, out.values);
}

/** Each loop is a function of its own, so that the compiler sees one operation in it. */
export function mapOne(type: ValueType, operand: Term, loop: UnaryLoop): Term {
  return derive(type, [operand], () => unaryKernel(loop));
}

export function mapTwo(
  type: ValueType,
  operands: readonly Term[],
  loop: BinaryLoop,
  branching?: Branching,
): Term {
  return derive(type, operands, () => binaryKernel(loop), branching);
}

/** A constant that warns or fails is left to do so when a row takes it. */
function folded(term: Term): Term {
  let warned = false;
  try {
    const limbs = term.start(new Pass(() => warned = true))(batchOf([], 1));
    return warned ? term : constantTerm(term.type, cellAt(term.type, limbs, 0));
  } catch (error) {
    if (error instanceof PulseError) return term;
    throw error;
  }
}
