/** What fused kernels share: the loop over the rows of a batch, and the packing of their keys. */

import type { Placement } from "../../column/batch.ts";
import { all, type Code, giveBack, i32, i64, repeat, when } from "../../wasm/code.ts";
import { Routine, type Variable } from "../../wasm/module.ts";
import type { KeySpace } from "./key-space.ts";
import { type Operand, operandAt } from "./operand.ts";

/** Where the values of a batch lie: those of each row `stride` bytes after the last row's. */
export interface Input {
  readonly stride: number;
  placementOf(name: string): Placement;
}

/** Returns how many of the rows it took before it came near a key out of reach. */
export type Kernel = (rows: number) => number;

/** One of the rows that are in hand at once. */
export interface Row {
  /** It starts as the packed key, and is the kernel's to change. */
  readonly place: Variable;
  /** Its number in the batch. */
  readonly index: Code;
  operandOf(name: string): Operand;
}

/** Code for a row. Each step is taken for all rows in hand before the next. */
export type Step = (row: Row) => Code;

/**
 * A load may have to wait for the addresses of all stores before it, so the cells of several rows
 * are found at once. Their misses of the cache then overlap too.
 */
const ROWS_AT_ONCE = 8;

export class RowLoop {
  readonly routine: Routine = new Routine(1);
  readonly #input: Input;
  readonly #space: KeySpace;
  readonly #cursor = this.routine.local("i32");
  readonly #done = this.routine.local("i32");
  readonly #touched = this.routine.local("i32");
  readonly #digit = this.routine.local("i64");

  constructor(input: Input, space: KeySpace) {
    this.#input = input;
    this.#space = space;
  }

  /** There is no instruction to prefetch. Loads serve, since their sum goes to `sink`. */
  touching(offset: number): Step {
    const sum = this.#touched;
    return ({ place }) => sum.set(i32.add(sum.get, i32.load(place.get, offset)));
  }

  /** `sink` is the address of a word that nothing reads. */
  compile(steps: readonly Step[], sink: number, memory: WebAssembly.Memory): Kernel {
    const loops = [ROWS_AT_ONCE, 1].map((count) => this.#loop(steps, count));
    const keepTouched = i32.store(i32.of(0), sink, this.#touched.get);
    return this.routine.compile(all(...loops, keepTouched, this.#done.get), memory);
  }

  #loop(steps: readonly Step[], count: number): Code {
    const { routine } = this, { stride, placementOf } = this.#input;
    const cursor = this.#cursor, done = this.#done;
    const rows = Array.from({ length: count }, (_, row): Row => ({
      place: routine.local("i32"),
      index: i32.add(done.get, i32.of(row)),
      operandOf(name) {
        const placement = placementOf(name), offset = placement.offset + row * stride;
        return operandAt(routine, cursor.get, { ...placement, offset });
      },
    }));
    const hasRoom = i32.below(rows[count - 1].index, routine.parameters[0].get);
    const body = all(
      ...rows.map((row) => this.#packKey(row)),
      ...steps.flatMap((step) => rows.map(step)),
      cursor.set(i32.add(cursor.get, i32.of(count * stride))),
      done.set(i32.add(done.get, i32.of(count))),
    );
    return when(hasRoom, repeat(body, hasRoom));
  }

  #packKey({ place: key, operandOf }: Row): Code {
    const digit = this.#digit, giveUp = giveBack(this.#done.get);
    const additions = this.#space.digits.map(({ name, origin, span, weight }) => {
      const { load, isNull, isFraction, whole } = operandOf(name);
      const add = all(
        isFraction ? when(isFraction, giveUp) : [],
        digit.set(i64.sub(whole, i64.of(origin))),
        when(i64.notBelow(digit.get, i64.of(span)), giveUp),
        key.set(i32.add(key.get, i32.mul(i32.add(i32.wrap(digit.get), i32.of(1)), i32.of(weight)))),
      );
      return all(load, isNull ? when(i32.isZero(isNull), add) : add);
    });
    return all(key.set(i32.of(0)), ...additions);
  }
}
