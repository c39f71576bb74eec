import { pulseError } from "../errors/pulse-error.ts";
import { grouped } from "../errors/wording.ts";
import type { Arena } from "../wasm/arena.ts";
import { grown } from "./buffers.ts";
import { viewOf } from "./byte-view.ts";
import { Dictionary, type Entries, FixedDictionary } from "./dictionary.ts";
import * as labelKeys from "./label-keys.ts";

// V8 folds a module's own constants into its loops, but loads imported ones every time.
const { hashKey, KEY_OVERREAD, KEY_SIZE, LONG, makeKey, sameBytes, TAG_BITS } = labelKeys;

/** Labels in one buffer: label `n` spans `bounds[i]` to `bounds[i + 1]`, `i = first + n * stride`. */
export interface Spans {
  /** Has `KEY_OVERREAD` more bytes after the last label. */
  readonly view: DataView;
  readonly bounds: Int32Array;
  readonly first: number;
  readonly stride: number;
}

const TAG_MASK = (1 << TAG_BITS) - 1;
const MOST_LABELS = 100_000_000;
const MOST_BYTES = 2 ** 31 - 2 * KEY_OVERREAD;
/** Up to this size, a table stays in the cache and can afford to be sparse. */
const SMALL_TABLE = 1 << 16;
const RUN = 256;

const encoder = new TextEncoder();
const keys = new Int32Array(RUN * KEY_SIZE), hashes = new Int32Array(RUN + 1);
let copy = new Uint8Array(256), copyView = new DataView(copy.buffer);

/** A dictionary that gives ids in first-seen order, through an open-addressing table. */
export class GrowingDictionary extends Dictionary {
  readonly growing = true;
  #arena: Arena | undefined;
  #entries: Entries;
  #view: DataView;
  #size = 0;
  /**
   * A slot is a key, so that one miss of the cache finds a short label. Its last integer also holds
   * the id + 1, above the tag, and is 0 if the slot is free. A long key's 0 is the label's offset.
   */
  #slots: Int32Array;

  /** In an `arena`, a kernel can search the table and the labels. */
  constructor(arena?: Arena) {
    super();
    this.#arena = arena;
    const bytes = arena?.take(Uint8Array, 256) ?? new Uint8Array(256);
    this.#entries = { bytes, offsets: new Uint32Array(32) };
    this.#view = viewOf(bytes);
    this.#slots = this.#newSlots(16 * KEY_SIZE);
  }

  get slots(): Int32Array {
    return this.#slots;
  }

  get size(): number {
    return this.#size;
  }

  entries(): Entries {
    return this.#entries;
  }

  /** The id of `source[start .. end)`, or -1. */
  find(source: Uint8Array, start: number, end: number): number {
    const hash = makeKey(copied(source, start, end), 0, end - start, keys, 0);
    return (this.#slots[this.#slotOf(hash, 0, copyView, 0) + 3] >> TAG_BITS) - 1;
  }

  /** The id of `source[start .. end)`, which is added if it is new. */
  intern(source: Uint8Array, start: number, end: number): number {
    copied(source, start, end);
    return this.#internCopy(end - start);
  }

  internText(text: string): number {
    makeRoom(text.length * 3);
    let length = 0;
    for (; length < text.length && text.charCodeAt(length) < 128; length++) {
      copy[length] = text.charCodeAt(length);
    }
    return this.#internCopy(length < text.length ? encoder.encodeInto(text, copy).written : length);
  }

  /** Fills `ids`. A span that ends at its start is null, and one that ends before it is "". */
  internAll({ view, bounds, first, stride }: Spans, ids: Float64Array): void {
    for (let from = 0; from < ids.length; from += RUN) {
      const count = Math.min(RUN, ids.length - from), firstSpan = first + from * stride;
      for (let n = 0, span = firstSpan; n < count; n++, span += stride) {
        const length = bounds[span + 1] - bounds[span];
        hashes[n] = makeKey(view, bounds[span], length < 0 ? 0 : length, keys, n * KEY_SIZE);
      }
      if (this.#slots.length > SMALL_TABLE) this.#prefetch(count);
      for (let n = 0, span = firstSpan; n < count; n++, span += stride) {
        const start = bounds[span];
        ids[from + n] = start === bounds[span + 1]
          ? NaN
          : this.#internKey(hashes[n], n * KEY_SIZE, view, start);
      }
    }
  }

  /** The labels so far, as a complete dictionary. */
  freeze(): Dictionary {
    const entries = this.#entries;
    return new FixedDictionary(this.#size, () => entries);
  }

  /** Entries that outlast the arena. */
  copyEntries(): Entries {
    const { bytes, offsets } = this.#entries;
    return { bytes: outsideArena(bytes), offsets };
  }

  /** Leaves the arena, and so can outlast it. */
  movedOut(): this {
    this.#entries = this.copyEntries();
    this.#view = viewOf(this.#entries.bytes);
    this.#slots = outsideArena(this.#slots);
    this.#arena = undefined;
    return this;
  }

  #newSlots(length: number): Int32Array {
    return this.#arena?.take(Int32Array, length) ?? new Int32Array(length);
  }

  /** Loads that depend on nothing wait for memory together. The sum only keeps them alive. */
  #prefetch(count: number): void {
    const slots = this.#slots, mask = slots.length - KEY_SIZE;
    let sum = 0;
    for (let n = 0; n < count; n++) sum ^= slots[hashes[n] & mask];
    hashes[RUN] = sum;
  }

  #internCopy(length: number): number {
    return this.#internKey(makeKey(copyView, 0, length, keys, 0), 0, copyView, 0);
  }

  #internKey(hash: number, key: number, view: DataView, start: number): number {
    const slot = this.#slotOf(hash, key, view, start), found = this.#slots[slot + 3];
    return found !== 0 ? (found >> TAG_BITS) - 1 : this.#add(slot, key, view, start);
  }

  #slotOf(hash: number, key: number, view: DataView, start: number): number {
    const slots = this.#slots, mask = slots.length - KEY_SIZE, tag = keys[key + 3];
    for (let slot = hash & mask;; slot = (slot + KEY_SIZE) & mask) {
      const last = slots[slot + 3];
      const unlike = slots[slot] ^ keys[key] | slots[slot + 2] ^ keys[key + 2] |
        last & TAG_MASK ^ tag;
      if (last === 0) return slot;
      if (unlike !== 0) continue;
      const second = slots[slot + 1];
      if (
        tag !== LONG
          ? second === keys[key + 1]
          : sameBytes(view, start, this.#view, second, keys[key + 2])
      ) {
        return slot;
      }
    }
  }

  #add(slot: number, key: number, view: DataView, start: number): number {
    const id = this.#size, tag = keys[key + 3], length = tag === LONG ? keys[key + 2] : tag;
    const offset = this.#entries.offsets[id], end = offset + length, slots = this.#slots;
    if (id === MOST_LABELS || end > MOST_BYTES) throw unbounded();
    const old = this.#entries.bytes, room = end + KEY_OVERREAD;
    const bytes = this.#arena?.grown(old, room) ?? grown(old, room);
    const offsets = grown(this.#entries.offsets, id + 2);
    if (bytes !== old || offsets !== this.#entries.offsets) {
      this.#entries = { bytes, offsets };
      this.#view = viewOf(bytes);
    }
    for (let i = 0; i < length; i += 4) {
      this.#view.setInt32(offset + i, view.getInt32(start + i, true), true);
    }
    offsets[id + 1] = end;
    slots[slot] = keys[key];
    slots[slot + 1] = tag === LONG ? offset : keys[key + 1];
    slots[slot + 2] = keys[key + 2];
    slots[slot + 3] = ++this.#size << TAG_BITS | tag;
    const load = this.#size * KEY_SIZE / slots.length;
    if (load > (slots.length < SMALL_TABLE ? 0.25 : 0.7)) this.#rehash();
    return id;
  }

  #rehash(): void {
    const old = this.#slots;
    const slots = this.#slots = this.#newSlots(old.length * 2), mask = slots.length - KEY_SIZE;
    for (let from = 0; from < old.length; from += KEY_SIZE) {
      if (old[from + 3] === 0) continue;
      const second = (old[from + 3] & TAG_MASK) === LONG ? 0 : old[from + 1];
      let slot = hashKey(old[from], second, old[from + 2]) & mask;
      while (slots[slot + 3] !== 0) slot = (slot + KEY_SIZE) & mask;
      for (let i = 0; i < KEY_SIZE; i++) slots[slot + i] = old[from + i];
    }
    this.#arena?.release(old);
  }
}

function outsideArena<T extends Uint8Array | Int32Array>(array: T): T {
  return array.buffer instanceof SharedArrayBuffer ? array.slice() as T : array;
}

function makeRoom(length: number): void {
  if (length + KEY_OVERREAD <= copy.length) return;
  copy = new Uint8Array(2 * (length + KEY_OVERREAD));
  copyView = new DataView(copy.buffer);
}

function copied(source: Uint8Array, start: number, end: number): DataView {
  makeRoom(end - start);
  const target = copy;
  for (let i = start; i < end; i++) target[i - start] = source[i];
  return copyView;
}

function unbounded(): Error {
  return pulseError(
    "PULSE_IMPORT_CATEGORICAL_UNBOUNDED",
    `a text field has more than ${
      grouped(MOST_LABELS)
    } distinct values, or more than 2 GiB of them`,
  );
}

/** A complete dictionary of `labels`, in their order. */
export function dictionaryOf(labels: Iterable<string>): Dictionary {
  const dictionary = new GrowingDictionary();
  for (const label of labels) dictionary.internText(label);
  return dictionary.freeze();
}
