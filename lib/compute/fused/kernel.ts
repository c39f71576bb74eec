/** Writes the loops that find the groups of a batch's rows, and add the rows to them. */

import type { Placement } from "../../column/batch.ts";
import { all, type Code, giveBack, i32, i64, repeat, when } from "../../wasm/code.ts";
import { Routine } from "../../wasm/module.ts";
import type { GroupCells } from "./group-cells.ts";
import type { Digit } from "./key-space.ts";
import { type Operand, operandAt } from "./operand.ts";

/** Where things lie in the kernel's memory. */
export interface Addresses {
  /** By row, its group. */
  readonly ids: number;
  /** A word that nothing reads. */
  readonly unused: number;
  /** By packed key, its group plus one. */
  readonly directory: number;
  /** By group, its packed key. */
  readonly keys: number;
  readonly cells: number;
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
}

export const KEY_OUT_OF_REACH = -1;
/** Up to this, the cells of all groups stay in the processor's cache. */
const CACHED_BYTES = 1 << 19;
const ROWS_AT_ONCE = 4;

/**
 * Takes the count of rows, at least one, and of groups so far, and returns the new count of groups.
 * On `KEY_OUT_OF_REACH`, no row has been added. There are several loops, each short enough
 * for the processor to wait on many misses of the cache at once.
 */
export function compileKernel(
  { addresses, keyNames, digits, cells }: Shape,
  { stride, placementOf }: Input,
  memory: WebAssembly.Memory,
): (rows: number, groups: number) => number {
  const routine = new Routine(2), [rows, groups] = routine.parameters;
  const [cursor, slot, key, id, group] = [0, 1, 2, 3, 4].map(() => routine.local("i32"));
  const place = routine.local("i64");
  const words = (index: Code): Code => i32.shiftLeft(index, i32.of(2));
  const operandOf = (name: string, row = 0): Operand => {
    const placement = placementOf(name);
    return operandAt(routine, cursor.get, {
      ...placement,
      offset: placement.offset + row * stride,
    });
  };
  const giveUp = giveBack(i32.of(KEY_OUT_OF_REACH));

  const rewind = all(cursor.set(i32.of(0)), slot.set(i32.of(0)));
  const advance = (count: number): Code =>
    all(
      cursor.set(i32.add(cursor.get, i32.of(count * stride))),
      slot.set(i32.add(slot.get, i32.of(count * 4))),
    );
  const eachRow = (...body: Code[]): Code =>
    all(rewind, repeat(all(...body, advance(1)), i32.below(slot.get, words(rows.get))));

  const addDigit = ({ origin, span, weight }: Digit, column: number): Code => {
    const { load, isNull, isFraction, whole } = operandOf(keyNames[column]);
    const digit = i32.mul(i32.add(i32.wrap(place.get), i32.of(1)), i32.of(weight));
    const add = all(
      isFraction ? when(isFraction, giveUp) : [],
      place.set(i64.sub(whole, i64.of(origin))),
      when(i64.notBelow(place.get, i64.of(span)), giveUp),
      key.set(i32.add(key.get, digit)),
    );
    return all(load, isNull ? when(i32.isZero(isNull), add) : add);
  };

  const newGroup = all(
    i32.store(words(groups.get), addresses.keys, key.get),
    groups.set(i32.add(groups.get, i32.of(1))),
    id.set(groups.get),
    i32.store(words(key.get), addresses.directory, id.get),
  );
  const findGroups = eachRow(
    key.set(i32.of(0)),
    ...digits.map(addDigit),
    id.set(i32.load(words(key.get), addresses.directory)),
    when(i32.isZero(id.get), newGroup),
    i32.store(slot.get, addresses.ids, i32.sub(id.get, i32.of(1))),
  );
  const cellsOf = (row: number): Code =>
    i32.mul(i32.load(slot.get, addresses.ids + 4 * row), i32.of(cells.bytes));
  // There is no instruction to prefetch. Loads serve, if their sum goes somewhere.
  const touch = (offset: number): Code =>
    key.set(i32.add(key.get, i32.load(group.get, addresses.cells + offset)));
  const fetchCells = when(
    i32.below(i32.of(CACHED_BYTES / cells.bytes), groups.get),
    all(
      eachRow(group.set(cellsOf(0)), touch(0), touch(cells.bytes - 4)),
      i32.store(i32.of(0), addresses.unused, key.get),
    ),
  );
  // A load may have to wait for the addresses of all stores before it, so several are found at once.
  const addSeveral = (count: number): Code => {
    const groupsOf = Array.from({ length: count }, () => routine.local("i32"));
    const hasRoom = i32.below(i32.add(slot.get, i32.of(4 * count - 1)), words(rows.get));
    const body = all(
      ...groupsOf.map((each, row) => each.set(cellsOf(row))),
      ...groupsOf.map((each, row) =>
        cells.addRow(routine, each.get, addresses.cells, (name) => operandOf(name, row))
      ),
      advance(count),
    );
    return when(hasRoom, repeat(body, hasRoom));
  };
  const addRows = all(rewind, addSeveral(ROWS_AT_ONCE), addSeveral(1));
  return routine.compile(all(findGroups, fetchCells, addRows, groups.get), memory);
}
