import { Dictionary, type Entries, FixedDictionary } from "./dictionary.ts";
import { grown } from "./buffers.ts";

const encoder = new TextEncoder();

/** A dictionary that gives ids in first-seen order, through an open-addressing table. */
export class GrowingDictionary extends Dictionary {
  readonly growing = true;
  #entries: Entries = { bytes: new Uint8Array(256), offsets: new Uint32Array(32) };
  #size = 0;
  /** Pairs of hash and id + 1; an id of 0 marks a free slot. */
  #slots = new Int32Array(64);
  #encoded = new Uint8Array(0);

  get size(): number {
    return this.#size;
  }

  entries(): Entries {
    return this.#entries;
  }

  /** The id of `source[start .. end)`, or -1. */
  find(source: Uint8Array, start: number, end: number): number {
    return this.#slots[this.#slotOf(hashBytes(source, start, end), source, start, end) + 1] - 1;
  }

  /** The id of `source[start .. end)`, which is added if it is new. */
  intern(source: Uint8Array, start: number, end: number): number {
    const hash = hashBytes(source, start, end);
    const slot = this.#slotOf(hash, source, start, end);
    const found = this.#slots[slot + 1];
    return found !== 0 ? found - 1 : this.#add(slot, hash, source.subarray(start, end));
  }

  internText(text: string): number {
    const encoded = this.#encoded = grown(this.#encoded, text.length * 3);
    let length = 0;
    for (; length < text.length && text.charCodeAt(length) < 128; length++) {
      encoded[length] = text.charCodeAt(length);
    }
    if (length < text.length) length = encoder.encodeInto(text, encoded).written;
    return this.intern(encoded, 0, length);
  }

  /** The labels so far, as a complete dictionary. */
  freeze(): Dictionary {
    const entries = this.#entries;
    return new FixedDictionary(this.#size, () => entries);
  }

  #slotOf(hash: number, source: Uint8Array, start: number, end: number): number {
    const slots = this.#slots, mask = slots.length - 2;
    const { bytes, offsets } = this.#entries;
    for (let slot = (hash << 1) & mask;; slot = (slot + 2) & mask) {
      const id = slots[slot + 1];
      if (id === 0) return slot;
      if (slots[slot] !== hash) continue;
      let at = offsets[id - 1], i = start;
      if (offsets[id] - at !== end - start) continue;
      while (i < end && bytes[at] === source[i]) at++, i++;
      if (i === end) return slot;
    }
  }

  #add(slot: number, hash: number, label: Uint8Array): number {
    const id = this.#size++;
    const start = this.#entries.offsets[id];
    const bytes = grown(this.#entries.bytes, start + label.length);
    const offsets = grown(this.#entries.offsets, id + 2);
    if (bytes !== this.#entries.bytes || offsets !== this.#entries.offsets) {
      this.#entries = { bytes, offsets };
    }
    bytes.set(label, start);
    offsets[id + 1] = start + label.length;
    this.#slots[slot] = hash;
    this.#slots[slot + 1] = id + 1;
    if (this.#size * 4 > this.#slots.length) this.#rehash();
    return id;
  }

  #rehash(): void {
    const old = this.#slots;
    const slots = this.#slots = new Int32Array(old.length * 2), mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

/** FNV-1a, with a last step that brings the high bits down to where the table looks. */
function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return hash ^ (hash >>> 15);
}

/** A complete dictionary of `labels`, in their order. */
export function dictionaryOf(labels: Iterable<string>): Dictionary {
  const dictionary = new GrowingDictionary();
  for (const label of labels) dictionary.internText(label);
  return dictionary.freeze();
}
