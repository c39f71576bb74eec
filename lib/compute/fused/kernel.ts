/** Writes the loop that finds the group of each row of a batch, and adds the row to it. */

import type { Placement } from "../../column/batch.ts";
import { all, type Code, giveBack, i32, i64, repeat, when } from "../../wasm/code.ts";
import { Routine, type Variable } from "../../wasm/module.ts";
import type { GroupCells } from "./group-cells.ts";
import type { Digit } from "./key-space.ts";
import { type Operand, operandAt } from "./operand.ts";

/** Where things lie in the kernel's memory. */
export interface Addresses {
  /** The count of entries in `keys`, and after it a word that nothing reads. */
  readonly met: number;
  /** The packed keys of the groups, as they were first met. */
  readonly keys: number;
  readonly cells: number;
  /** Absent if the cells of a group lie at the place of its packed key, and rows get no ids. */
  readonly numbering?: {
    /** By packed key, its group plus one. */
    readonly directory: number;
    /** By row, its group. */
    readonly ids: number;
  };
}

/** Where the values of a batch lie: those of each row `stride` bytes after the last row's. */
export interface Input {
  readonly stride: number;
  placementOf(name: string): Placement;
}

export interface Shape {
  readonly addresses: Addresses;
  readonly keyNames: readonly string[];
  readonly digits: readonly Digit[];
  readonly cells: GroupCells;
  /** Whether the cells are too many for the processor's cache. */
  readonly uncached: boolean;
}

/** Takes a count of rows, and returns how many it added before it came near a key out of reach. */
export type Kernel = (rows: number) => number;

/**
 * A load may have to wait for the addresses of all stores before it, so the cells of several rows
 * are found at once. Their misses of the cache then overlap too.
 */
const ROWS_AT_ONCE = 8;

export function compileKernel(
  { addresses, keyNames, digits, cells, uncached }: Shape,
  { stride, placementOf }: Input,
  memory: WebAssembly.Memory,
): Kernel {
  const routine = new Routine(1), [rows] = routine.parameters, { numbering } = addresses;
  const [cursor, done, id, touched] = [0, 1, 2, 3].map(() => routine.local("i32"));
  const place = routine.local("i64"), zero = i32.of(0), one = i32.of(1);
  const words = (index: Code): Code => i32.shiftLeft(index, i32.of(2));
  const met = i32.load(zero, addresses.met), cellBytes = i32.of(cells.bytes);
  const operandOf = (name: string, row: number): Operand => {
    const placement = placementOf(name), offset = placement.offset + row * stride;
    return operandAt(routine, cursor.get, { ...placement, offset });
  };

  const findKey = (key: Variable, row: number): Code =>
    all(
      key.set(zero),
      ...digits.map(({ origin, span, weight }, column) => {
        const { load, isNull, isFraction, whole } = operandOf(keyNames[column], row);
        const add = all(
          isFraction ? when(isFraction, giveBack(done.get)) : [],
          place.set(i64.sub(whole, i64.of(origin))),
          when(i64.notBelow(place.get, i64.of(span)), giveBack(done.get)),
          key.set(i32.add(key.get, i32.mul(i32.add(i32.wrap(place.get), one), i32.of(weight)))),
        );
        return all(load, isNull ? when(i32.isZero(isNull), add) : add);
      }),
    );
  const meet = (key: Code): Code =>
    all(
      i32.store(words(met), addresses.keys, key),
      i32.store(zero, addresses.met, i32.add(met, one)),
    );
  /** Turns a packed key into the address of its group's cells. */
  const findCells = (key: Variable, row: number): Code => {
    if (numbering === undefined) return key.set(i32.mul(key.get, cellBytes));
    const enter = i32.store(words(key.get), numbering.directory, id.get);
    return all(
      id.set(i32.load(words(key.get), numbering.directory)),
      when(i32.isZero(id.get), all(meet(key.get), id.set(met), enter)),
      id.set(i32.sub(id.get, one)),
      i32.store(words(done.get), numbering.ids + 4 * row, id.get),
      key.set(i32.mul(id.get, cellBytes)),
    );
  };
  // There is no instruction to prefetch. Loads serve, if their sum goes somewhere.
  const touch = (group: Variable): Code =>
    touched.set(i32.add(touched.get, i32.load(group.get, addresses.cells)));
  const addRow = (group: Variable, row: number): Code =>
    cells.addRow({
      routine,
      group: group.get,
      base: addresses.cells,
      operandOf: (name) => operandOf(name, row),
      onFirstRow: numbering ? undefined : meet(i32.divide(group.get, cellBytes)),
    });

  const addSeveral = (count: number): Code => {
    const groups = Array.from({ length: count }, () => routine.local("i32"));
    const hasRoom = i32.below(i32.add(done.get, i32.of(count - 1)), rows.get);
    const body = all(
      ...groups.map(findKey),
      ...groups.map(findCells),
      ...uncached ? groups.map(touch) : [],
      ...groups.map(addRow),
      cursor.set(i32.add(cursor.get, i32.of(count * stride))),
      done.set(i32.add(done.get, i32.of(count))),
    );
    return when(hasRoom, repeat(body, hasRoom));
  };
  const keepTouched = i32.store(zero, addresses.met + 4, touched.get);
  return routine.compile(
    all(addSeveral(ROWS_AT_ONCE), addSeveral(1), keepTouched, done.get),
    memory,
  );
}
