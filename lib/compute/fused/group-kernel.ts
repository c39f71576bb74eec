/** Writes the kernel that finds the group of each row, and adds the row to it. */

import { all, type Code, i32, when } from "../../wasm/code.ts";
import type { GroupCells } from "./group-cells.ts";
import type { KeySpace } from "./key-space.ts";
import { type Input, type Kernel, RowLoop, type Step } from "./row-loop.ts";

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

export interface Shape {
  readonly addresses: Addresses;
  readonly space: KeySpace;
  readonly cells: GroupCells;
  /** Whether the cells are too many for the processor's cache. */
  readonly uncached: boolean;
}

export function compileGroupKernel(
  { addresses, space, cells, uncached }: Shape,
  input: Input,
  memory: WebAssembly.Memory,
): Kernel {
  const loop = new RowLoop(input, space), { routine } = loop, { numbering } = addresses;
  const id = routine.local("i32"), zero = i32.of(0), one = i32.of(1);
  const words = (index: Code): Code => i32.shiftLeft(index, i32.of(2));
  const met = i32.load(zero, addresses.met), cellBytes = i32.of(cells.bytes);
  const meet = (key: Code): Code =>
    all(
      i32.store(words(met), addresses.keys, key),
      i32.store(zero, addresses.met, i32.add(met, one)),
    );
  const findCells: Step = ({ place, index }) => {
    if (numbering === undefined) return place.set(i32.mul(place.get, cellBytes));
    const enter = i32.store(words(place.get), numbering.directory, id.get);
    return all(
      id.set(i32.load(words(place.get), numbering.directory)),
      when(i32.isZero(id.get), all(meet(place.get), id.set(met), enter)),
      id.set(i32.sub(id.get, one)),
      i32.store(words(index), numbering.ids, id.get),
      place.set(i32.mul(id.get, cellBytes)),
    );
  };
  const touch = loop.touching(addresses.cells);
  const addRow: Step = ({ place, operandOf }) =>
    cells.addRow({
      routine,
      group: place.get,
      base: addresses.cells,
      operandOf,
      onFirstRow: numbering ? undefined : meet(i32.divide(place.get, cellBytes)),
    });
  const steps = uncached ? [findCells, touch, addRow] : [findCells, addRow];
  return loop.compile(steps, addresses.met + 4, memory);
}
