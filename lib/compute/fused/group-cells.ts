/** All the tallies of a group lie side by side, so that a row touches one line of the cache. */

import { floatScratch } from "../../column/buffers.ts";
import { typeOf } from "../../column/field.ts";
import { all, type Code, i32, when } from "../../wasm/code.ts";
import type { Routine } from "../../wasm/module.ts";
import type { Operand } from "./operand.ts";
import { type Tally, TALLY_KINDS, type Totals } from "./tally.ts";

const ROWS = 0;

/** A row, and its group, whose cells are at `base` from the address `group`. */
interface RowPlace {
  readonly routine: Routine;
  readonly group: Code;
  readonly base: number;
  readonly onFirstRow: Code | undefined;
  operandOf(name: string): Operand;
}

/** Where a group's count of rows, counts of nulls and tallies lie in its `bytes`. */
export class GroupCells {
  readonly bytes: number;
  /** The names of the fields that are tallied. */
  readonly sources: readonly string[];
  readonly #tallies: readonly Tally[];
  readonly #offsets: readonly number[];
  readonly #nullOffsets = new Map<string, number>();
  readonly #totals = Array.from({ length: 4 }, floatScratch);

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

  addRow({ routine, group, base, operandOf, onFirstRow }: RowPlace): Code {
    const count = (offset: number): Code => i32.load(group, base + offset);
    const rows = routine.local("i32"), one = i32.of(1);
    const additions = this.sources.map((name) => {
      const value = operandOf(name), nulls = this.#nullOffsets.get(name);
      const isFirst = i32.equal(rows.get, nulls ? count(nulls) : i32.of(0));
      const add = all(...this.#tallies.map(({ kind, source, partner }, index) => {
        if (source?.name !== name) return [];
        const place = { routine, group, offset: base + this.#offsets[index], isFirst };
        return TALLY_KINDS[kind].add(value, {
          ...place,
          partner: partner && operandOf(partner.name),
        });
      }));
      if (nulls === undefined) return all(value.load, add);
      const countNull = i32.store(group, base + nulls, i32.add(count(nulls), one));
      return all(value.load, when(value.isNull!, countNull, add));
    });
    return all(
      rows.set(count(ROWS)),
      onFirstRow ? when(i32.isZero(rows.get), onFirstRow) : [],
      i32.store(group, base + ROWS, i32.add(rows.get, one)),
      ...additions,
    );
  }

  /** Gives each tally the totals of the groups `ids`, whose cells are the `places`th from `base`. */
  handOver(
    buffer: ArrayBufferLike,
    base: number,
    places: Int32Array,
    { ids, groups }: Pick<Totals, "ids" | "groups">,
  ): void {
    const read = (into: number, cells: Cells, offset: number, width = 1): Float64Array => {
      const size = cells.BYTES_PER_ELEMENT, values = this.#totals[into].take(places.length * width);
      return strided(cells, (base + offset) / size, this.bytes / size, places, values);
    };
    const words = new Uint32Array(buffer), signed = new Int32Array(buffer);
    const floats = new Float64Array(buffer), rows = read(0, words, ROWS);
    this.#tallies.forEach(({ kind, source, absorb }, index) => {
      const offset = this.#offsets[index], nulls = source && this.#nullOffsets.get(source.name);
      const present = nulls ? subtractFrom(rows, read(1, words, nulls)) : rows;
      const [first, second] = kind === "wholeSum"
        ? [read(2, words, offset), read(3, signed, offset + 4)]
        : kind === "floatSum"
        ? [read(2, floats, offset), read(3, floats, offset + 8)]
        : [read(2, floats, offset, TALLY_KINDS[kind].bytes / 8), read(3, floats, offset, 0)];
      absorb({ ids, groups, rows, present, first, second });
    });
  }
}

type Cells = Uint32Array | Int32Array | Float64Array;

/** Fills `values` with as many neighbouring cells of each place as it has room for. */
function strided(
  cells: Cells,
  start: number,
  stride: number,
  places: Int32Array,
  values: Float64Array,
): Float64Array {
  const width = values.length / places.length;
  for (let cell = 0; cell < width; cell++) {
    for (let i = 0; i < places.length; i++) {
      values[i * width + cell] = cells[start + places[i] * stride + cell];
    }
  }
  return values;
}

function subtractFrom(totals: Float64Array, parts: Float64Array): Float64Array {
  for (let i = 0; i < parts.length; i++) parts[i] = totals[i] - parts[i];
  return parts;
}
