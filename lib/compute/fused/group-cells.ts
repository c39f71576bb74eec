/** All the tallies of a group lie side by side, so that a row touches one line of the cache. */

import { typeOf } from "../../column/field.ts";
import { all, type Code, i32, when } from "../../wasm/code.ts";
import type { Routine } from "../../wasm/module.ts";
import type { Operand } from "./operand.ts";
import { type Tally, TALLY_KINDS, type Totals } from "./tally.ts";

const ROWS = 0;

/** Where a group's count of rows, counts of nulls and tallies lie in its `bytes`. */
export class GroupCells {
  readonly bytes: number;
  /** The names of the fields that are tallied. */
  readonly sources: readonly string[];
  readonly #tallies: readonly Tally[];
  readonly #offsets: readonly number[];
  readonly #nullOffsets = new Map<string, number>();

  constructor(tallies: readonly Tally[]) {
    const sources = new Map(
      tallies.flatMap(({ source, partner }) => [source ?? [], partner ?? []].flat()).map((
        field,
      ) => [field.name, field]),
    );
    let end = ROWS + 4;
    const take = (bytes: number): number => (end += bytes) - bytes;
    for (const [name, source] of sources) {
      const { nullable, kind } = typeOf(source);
      if (nullable || kind === "float") this.#nullOffsets.set(name, take(4));
    }
    take(end % 8);
    this.#tallies = tallies;
    this.#offsets = tallies.map(({ kind }) => take(TALLY_KINDS[kind].bytes));
    this.sources = [...sources.keys()];
    this.bytes = end;
  }

  /** Code that adds one row to the group whose cells are at `base` from the address `group`. */
  addRow(routine: Routine, group: Code, base: number, operandOf: (name: string) => Operand): Code {
    const count = (offset: number): Code => i32.load(group, base + offset);
    const increment = (offset: number): Code =>
      i32.store(group, base + offset, i32.add(count(offset), i32.of(1)));
    const additions = this.sources.map((name) => {
      const value = operandOf(name), nulls = this.#nullOffsets.get(name);
      const isFirst = i32.equal(count(ROWS), nulls ? count(nulls) : i32.of(0));
      const add = all(...this.#tallies.map(({ kind, source, partner }, index) => {
        if (source?.name !== name) return [];
        const place = { routine, group, offset: base + this.#offsets[index], isFirst };
        return TALLY_KINDS[kind].add(value, {
          ...place,
          partner: partner && operandOf(partner.name),
        });
      }));
      return all(value.load, nulls ? when(value.isNull!, increment(nulls), add) : add);
    });
    return all(...additions, increment(ROWS));
  }

  /** Gives each tally its totals. */
  handOver(buffer: ArrayBufferLike, base: number, groups: number): void {
    const { bytes } = this, length = groups * bytes;
    const read = (cells: Uint32Array | Int32Array | Float64Array, offset: number): Float64Array =>
      strided(cells, offset / cells.BYTES_PER_ELEMENT, bytes / cells.BYTES_PER_ELEMENT, groups, 1);
    const words = new Uint32Array(buffer, base, length / 4), rows = read(words, ROWS);
    const signed = new Int32Array(buffer, base, length / 4);
    const floats = new Float64Array(buffer, base, length / 8), none = new Float64Array(0);
    this.#tallies.forEach(({ kind, source, absorb }, index) => {
      const offset = this.#offsets[index], nulls = source && this.#nullOffsets.get(source.name);
      const present = nulls ? subtractFrom(rows, read(words, nulls)) : rows;
      const totals: Totals = kind === "wholeSum"
        ? { rows, present, first: read(words, offset), second: read(signed, offset + 4) }
        : {
          rows,
          present,
          first: strided(
            floats,
            offset / 8,
            bytes / 8,
            groups,
            kind === "floatSum" ? 1 : TALLY_KINDS[kind].bytes / 8,
          ),
          second: kind === "floatSum" ? read(floats, offset + 8) : none,
        };
      absorb(totals);
    });
  }
}

/** `width` neighbouring cells of each group. */
function strided(
  cells: ArrayLike<number>,
  start: number,
  stride: number,
  groups: number,
  width: number,
): Float64Array {
  const values = new Float64Array(groups * width);
  for (let to = 0, at = start; to < values.length; at += stride) {
    for (let cell = 0; cell < width; cell++) values[to++] = cells[at + cell];
  }
  return values;
}

function subtractFrom(totals: Float64Array, parts: Float64Array): Float64Array {
  for (let i = 0; i < parts.length; i++) parts[i] = totals[i] - parts[i];
  return parts;
}
