import { viewOf } from "../../column/byte-view.ts";
import type { Scratch } from "../../column/buffers.ts";
import type { Codec, Decompress } from "../columnar/decompress.ts";
import { countOf, type Source } from "../columnar/source.ts";

/** What the buffers of one batch have in common. */
export interface Body {
  readonly source: Source;
  readonly codec: Codec | undefined;
  readonly decompress: Decompress;
}

/** The length that marks a buffer which compression would not have made smaller. */
const STORED_AS_IT_IS = -1n;

/** A buffer of a batch. Unless it is compressed, a piece can be read without the rest. */
export class BodyBuffer {
  #whole: Uint8Array | undefined;
  #view: DataView | undefined;

  constructor(readonly body: Body, readonly position: number, readonly storedLength: number) {}

  whole(): Uint8Array {
    return this.#whole ??= this.#load();
  }

  view(): DataView {
    return this.#view ??= viewOf(this.whole());
  }

  /** Bytes `start` up to `end`, valid until `scratch` is used again. */
  piece(start: number, end: number, scratch: Scratch<Uint8Array>): Uint8Array {
    const whole = this.body.codec === undefined ? this.#whole : this.whole();
    if (!(start >= 0 && start <= end && end <= (whole?.length ?? this.storedLength))) {
      throw new Error("a value lies outside its buffer");
    }
    return whole?.subarray(start, end) ??
      this.body.source.read(this.position + start, end - start, (length) => scratch.take(length));
  }

  #load(): Uint8Array {
    const { source, codec, decompress } = this.body;
    source.spend(this.storedLength);
    const stored = source.read(this.position, this.storedLength);
    if (codec === undefined || stored.length === 0) return stored;
    const length = viewOf(stored).getBigInt64(0, true);
    if (length === STORED_AS_IT_IS) return stored.subarray(8);
    return decompress(codec, stored.subarray(8), countOf(length, "the size of a buffer"));
  }
}
