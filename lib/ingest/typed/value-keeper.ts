import { floatScratch, grown } from "../../column/buffers.ts";
import { type Column, type Limbs, NO_TAILS } from "../../column/column.ts";
import type { Dictionary } from "../../column/dictionary.ts";
import { type Field, kindOf, typeOf } from "../../column/field.ts";
import { GrowingDictionary } from "../../column/growing-dictionary.ts";
import { outOfLine } from "../../column/out-of-line.ts";
import type { SchemaField } from "../jobs.ts";
import { type Extent, joinExtents, NO_VALUES } from "../spill/extent.ts";
import { fits, narrowed } from "../spill/narrow.ts";
import type { SpillWriter } from "../spill/spill.ts";

const UNKNOWN = -1;

/** Spills the values of one field as they are, and of its labels only those in use. */
export class ValueKeeper {
  readonly #field: Field;
  readonly #labels: GrowingDictionary | undefined;
  readonly #scratch = floatScratch();
  /** That of the last batch. It changes between the files of a glob. */
  #oldLabels: Dictionary | undefined;
  /** By old id, the new id plus one. */
  #newIds = new Int32Array(0);
  #extent: Extent = NO_VALUES;

  constructor(field: Field) {
    this.#field = field;
    this.#labels = field.dictionary && new GrowingDictionary();
  }

  keep(column: Column, spill: SpillWriter): void {
    const limbs = this.#labels ? this.#renumbered(column, this.#labels) : column;
    const content = kindOf(this.#field) === "float" ? "floats" : "integers";
    this.#extent = joinExtents(this.#extent, spill.add(limbs, content));
  }

  /** With `keepType`, the field is narrowed only if no file could hold it as it is. */
  finish(keepType: boolean): Field {
    const field = { ...this.#field, dictionary: this.#labels?.freeze() };
    const { byte, kind } = typeOf(field);
    const extent = kind === "float" ? { ...NO_VALUES, nulls: this.#extent.nulls } : this.#extent;
    const kept = keepType && byte !== undefined && fits(field, extent);
    return kept ? field : narrowed(field, this.#extent);
  }

  /** The field with a declared type, if its values can be stored in that as they are. */
  as(declared: SchemaField | undefined): Field | undefined {
    if (declared === undefined) return undefined;
    const own = this.finish(true), field = { ...own, ...declared };
    const same = kindOf(own) === kindOf(field) && own.scale === field.scale;
    return same && fits(field, this.#extent) ? field : undefined;
  }

  #renumbered({ field, values }: Column, labels: GrowingDictionary): Limbs {
    const { bytes, offsets } = field.dictionary!.entries(), ids = this.#scratch.take(values.length);
    if (field.dictionary !== this.#oldLabels) this.#newIds = new Int32Array(0);
    this.#oldLabels = field.dictionary;
    const newIds = this.#newIds = grown(this.#newIds, field.dictionary!.size);
    for (let row = renumberKnown(values, newIds, ids); row < ids.length; row++) {
      if (ids[row] !== UNKNOWN) continue;
      const id = values[row] | 0;
      ids[row] = (newIds[id] ||= labels.intern(bytes, offsets[id], offsets[id + 1]) + 1) - 1;
    }
    return { values: ids, tails: NO_TAILS };
  }
}

/** Returns the first row that is left as `UNKNOWN`, or the count of rows. */
const renumberKnown = outOfLine(
  (old: Float64Array, newIds: Int32Array, ids: Float64Array): number => {
    let first = old.length;
    for (let row = old.length - 1; row >= 0; row--) {
      const value = old[row];
      if (value !== value) ids[row] = NaN;
      else if ((ids[row] = newIds[value | 0] - 1) === UNKNOWN) first = row;
    }
    return first;
  },
);
