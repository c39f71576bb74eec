import { viewOf } from "../../column/byte-view.ts";
import type { Encoding, SchemaElement } from "hyparquet";
import { grown, Scratch } from "../../column/buffers.ts";
import type { Limbs } from "../../column/column.ts";
import { type Conversion, spaceEvenly, type Spans, spanScratch } from "../columnar/conversion.ts";
import { LimbScratch } from "../columnar/limb-scratch.ts";
import { numberDecoder } from "../columnar/read-numbers.ts";
import type { Source } from "../columnar/source.ts";
import { RunDecoder } from "./bit-packing.ts";
import { DeltaDecoder } from "./delta.ts";
import { valueWidth } from "./leaf-type.ts";

/** Gives the next `count` values of a page, nulls left out, valid until the next call. */
export type NextValues = (count: number) => Limbs;

/** Decodes the values in the pages of one column, one page at a time. */
export class PageValues {
  readonly #width: number | undefined;
  readonly #fixed: (bytes: Uint8Array) => Limbs;
  readonly #varying: (spans: Spans) => Limbs;
  readonly #spans = spanScratch();
  readonly #bytes = new Scratch<Uint8Array>(Uint8Array);
  readonly #gathered = new LimbScratch();
  readonly #runs = new RunDecoder();
  #dictionary: Limbs | undefined;
  readonly #dictionaryRoom = new LimbScratch();

  constructor(readonly source: Source, readonly element: SchemaElement, conversion: Conversion) {
    const width = this.#width = valueWidth(element);
    if (conversion.stored === "bytes") {
      this.#varying = conversion.convert;
      this.#fixed = (bytes) =>
        conversion.convert(spaceEvenly(this.#spans(bytes, bytes.length / width!), width!));
    } else {
      const decode = numberDecoder(conversion.stored);
      this.#fixed = (bytes) => conversion.convert(decode(bytes));
      this.#varying = ({ bytes, starts, ends }) =>
        this.#fixed(bytes.subarray(starts[0], ends.at(-1)));
    }
  }

  forgetDictionary(): void {
    this.#dictionary = undefined;
  }

  /** The entries are converted here, once, and data pages only look them up. */
  setDictionary(bytes: Uint8Array, count: number): void {
    const leastBytes = this.element.type === "BOOLEAN" ? 1 / 8 : this.#width ?? 4;
    if (count * leastBytes > bytes.length) throw new RangeError();
    const { values, tails } = this.#plain(bytes)(count);
    const copy = this.#dictionary = this.#dictionaryRoom.take(count, tails.length);
    copy.values.set(values);
    tails.forEach((tail, i) => copy.tails[i].set(tail));
  }

  open(bytes: Uint8Array, encoding: Encoding): NextValues {
    const { type } = this.element, width = this.#width;
    if (encoding === "PLAIN") return this.#plain(bytes);
    if (encoding === "RLE_DICTIONARY" || encoding === "PLAIN_DICTIONARY") {
      return this.#indices(bytes);
    }
    if (encoding === "RLE" && type === "BOOLEAN") return this.#booleanRuns(bytes);
    if (encoding === "BYTE_STREAM_SPLIT" && width) return this.#streams(bytes, width);
    if (encoding === "DELTA_BINARY_PACKED" && (type === "INT32" || type === "INT64")) {
      return this.#deltas(bytes, width! / 4);
    }
    if (encoding === "DELTA_LENGTH_BYTE_ARRAY" && type === "BYTE_ARRAY") {
      const next = this.#byLengths(bytes);
      return (count) => this.#varying(next(count));
    }
    if (encoding === "DELTA_BYTE_ARRAY" && type!.endsWith("BYTE_ARRAY")) {
      return this.#prefixed(bytes);
    }
    throw this.source.unsupported(
      `${encoding ? `the ${encoding}` : "an unknown"} encoding of ${type}`,
    );
  }

  #plain(bytes: Uint8Array): NextValues {
    const view = viewOf(bytes), width = this.#width;
    let at = 0;
    if (this.element.type === "BOOLEAN") {
      return (count) => {
        const out = this.#bytes.take(count);
        for (let i = 0; i < count; i++, at++) out[i] = view.getUint8(at >>> 3) >> (at & 7) & 1;
        return this.#fixed(out);
      };
    }
    if (width !== undefined) {
      return (count) => {
        if (at + count * width > bytes.length) throw new RangeError();
        return this.#fixed(bytes.subarray(at, at += count * width));
      };
    }
    return (count) => {
      const spans = this.#spans(bytes, count);
      at = splitAtLengths(view, at, spans);
      return this.#varying(spans);
    };
  }

  #indices(bytes: Uint8Array): NextValues {
    const dictionary = this.#dictionary;
    if (dictionary === undefined) throw new Error("a page refers to a dictionary that is missing");
    this.#runs.start(bytes.subarray(1), bytes[0]);
    return (count) => {
      const indices = this.#runs.read(count);
      checkIndices(indices, dictionary.values.length);
      return this.#gathered.gather(dictionary, indices);
    };
  }

  #booleanRuns(bytes: Uint8Array): NextValues {
    this.#runs.start(bytes.subarray(4), 1);
    return (count) => {
      const bits = this.#runs.read(count), out = this.#bytes.take(count);
      for (let i = 0; i < count; i++) out[i] = bits[i] & 1;
      return this.#fixed(out);
    };
  }

  /** All the first bytes come first, then all the second bytes, and so on. */
  #streams(bytes: Uint8Array, width: number): NextValues {
    const total = bytes.length / width;
    let done = 0;
    return (count) => {
      if (done + count > total || !Number.isInteger(total)) throw new RangeError();
      const out = this.#bytes.take(count * width);
      for (let byte = 0; byte < width; byte++) {
        const from = byte * total + done;
        for (let i = 0; i < count; i++) out[i * width + byte] = bytes[from + i];
      }
      done += count;
      return this.#fixed(out);
    };
  }

  #deltas(bytes: Uint8Array, words: number): NextValues {
    const decoder = new DeltaDecoder(words);
    decoder.start(bytes);
    return (count) => {
      const { buffer, byteOffset, byteLength } = decoder.read(count);
      return this.#fixed(new Uint8Array(buffer, byteOffset, byteLength));
    };
  }

  /** All the lengths come first, then all the bytes. */
  #byLengths(page: Uint8Array): (count: number) => Spans {
    const decoder = new DeltaDecoder(1), bytes = decoder.startBefore(page);
    let at = 0;
    return (count) => {
      const lengths = decoder.read(count), spans = this.#spans(bytes, count);
      for (let i = 0; i < count; i++) {
        spans.starts[i] = at;
        spans.ends[i] = at += lengths[i] >>> 0;
      }
      if (at > bytes.length) throw new RangeError();
      return spans;
    };
  }

  /** Each value is a prefix of the one before it, and a suffix of its own. */
  #prefixed(page: Uint8Array): NextValues {
    const decoder = new DeltaDecoder(1), nextSuffixes = this.#byLengths(decoder.startBefore(page));
    let out: Uint8Array = new Uint8Array(0), lastStart = 0, lastEnd = 0;
    return (count) => {
      const prefixes = decoder.read(count), { bytes, starts, ends } = nextSuffixes(count);
      let at = 0;
      for (let i = 0; i < count; i++) {
        const prefix = prefixes[i] >>> 0, length = prefix + ends[i] - starts[i];
        if (prefix > lastEnd - lastStart || length !== (this.#width ?? length)) {
          throw new Error("the length of a value is out of range");
        }
        this.source.spend(prefix);
        out = grown(out, at + length);
        out.copyWithin(at, lastStart, lastStart + prefix);
        for (let from = starts[i], to = at + prefix; from < ends[i];) out[to++] = bytes[from++];
        lastStart = starts[i] = at;
        lastEnd = ends[i] = at += length;
      }
      return this.#varying({ bytes: out, starts, ends });
    };
  }
}

/** Finds values that each follow their length, and returns where the last one ends. */
function splitAtLengths(view: DataView, at: number, { starts, ends }: Spans): number {
  for (let i = 0; i < starts.length; i++) {
    starts[i] = at + 4;
    ends[i] = at += 4 + view.getUint32(at, true);
  }
  if (at > view.byteLength) throw new RangeError();
  return at;
}

function checkIndices(indices: Int32Array, size: number): void {
  let signs = 0;
  for (let i = 0; i < indices.length; i++) signs |= indices[i] | size - 1 - indices[i];
  if (signs < 0) throw new Error("an index lies outside its dictionary");
}
