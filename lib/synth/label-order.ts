import { grown } from "../column/buffers.ts";
import type { Dictionary } from "../column/dictionary.ts";
import { type Field, typeOf } from "../column/field.ts";
import { GrowingDictionary } from "../column/growing-dictionary.ts";
import { type PulseError, pulseError } from "../errors/pulse-error.ts";
import { grouped, quote } from "../errors/wording.ts";

const UNSEEN = -1;

/** Gives the labels of a text field the ids of a file: in first-seen order, and none if unused. */
export class LabelOrder {
  readonly #field: Field;
  #ids: Int32Array;
  #size = 0;

  /** `ids` are those that another thread found. */
  constructor(field: Field, ids: Int32Array = new Int32Array(0)) {
    this.#field = field;
    this.#ids = ids;
  }

  /** The id in the file of each label that is drawn. */
  get ids(): Int32Array {
    return this.#ids;
  }

  /** Whether no later row can bring a new label. */
  get complete(): boolean {
    const { growing, size } = this.#field.dictionary!;
    return !growing && this.#size === size;
  }

  /** Replaces the ids that were drawn by those of the file. */
  renumber(values: Float64Array): void {
    const ids = this.#ids = grown(this.#ids, this.#field.dictionary!.size, UNSEEN);
    for (let row = 0; row < values.length; row++) {
      const drawn = values[row];
      if (drawn !== drawn) continue;
      if (ids[drawn | 0] === UNSEEN) ids[drawn | 0] = this.#size++;
      values[row] = ids[drawn | 0];
    }
    if (this.#size > labelRoom(this.#field)) throw tooManyLabels(this.#field);
  }

  dictionary(): Dictionary {
    const drawn = this.#field.dictionary!;
    if (drawn.size === this.#size && this.#ids.every((id, i) => id === i || i >= drawn.size)) {
      return drawn;
    }
    const order = new Int32Array(this.#size), labels = new GrowingDictionary();
    this.#ids.forEach((id, label) => id !== UNSEEN && (order[id] = label));
    const { bytes, offsets } = drawn.entries();
    for (const label of order) labels.intern(bytes, offsets[label], offsets[label + 1]);
    return labels;
  }
}

export function labelRoom(field: Field): number {
  return Number(typeOf(field).max) + 1;
}

export function tooManyLabels(field: Field): PulseError {
  return pulseError(
    "PULSE_SYNTH_VALUE_OUT_OF_RANGE",
    `field ${quote(field.name)} has more than the ${grouped(labelRoom(field))} distinct labels ` +
      `that ${field.type} holds`,
    { field: field.name },
    "Use a wider type, such as categorical_u32.",
  );
}
