import { viewOf } from "../../column/byte-view.ts";
import { rowScratch } from "../../column/buffers.ts";
import { countOf } from "../columnar/source.ts";
import { bitsAt } from "./bit-packing.ts";

/** DELTA_BINARY_PACKED, decoded a piece at a time, with 64-bit values as pairs of words. */
export class DeltaDecoder {
  readonly #out = rowScratch();
  #bytes: Uint8Array = new Uint8Array(0);
  #view = viewOf(this.#bytes);
  /** Where the next block or miniblock starts. */
  #at = 0;
  #miniblocks = 0;
  #miniblockValues = 0;
  #left = 0;
  #atFirst = true;
  #low = 0;
  #high = 0;
  #stepLow = 0;
  #stepHigh = 0;
  #widthsAt = 0;
  #miniblocksLeft = 0;
  #width = 0;
  #valuesAt = 0;
  #valuesLeft = 0;

  /** `words` is 1 for 32-bit values and 2 for 64-bit ones. */
  constructor(readonly words: number) {}

  start(bytes: Uint8Array): void {
    [this.#bytes, this.#view, this.#at] = [bytes, viewOf(bytes), 0];
    this.#miniblocksLeft =
      this.#valuesLeft =
      this.#valuesAt =
      this.#width =
        0;
    this.#atFirst = true;
    const blockValues = Number(this.#varint());
    this.#miniblocks = Number(this.#varint());
    this.#miniblockValues = blockValues / this.#miniblocks;
    if (!(blockValues > 0 && blockValues <= 2 ** 24 && this.#miniblockValues % 8 === 0)) {
      throw new Error("the size of a delta block is out of range");
    }
    this.#left = countOf(this.#varint(), "the number of deltas");
    [this.#low, this.#high] = this.#signedWords();
  }

  /** Starts on `bytes`, and returns those that follow the encoded values. */
  startBefore(bytes: Uint8Array): Uint8Array {
    this.start(bytes);
    for (let left = this.#left - 1; left > 0; left -= this.#miniblockValues) this.#nextMiniblock();
    const rest = bytes.subarray(this.#at);
    this.start(bytes);
    return rest;
  }

  /** The result is valid until the next call. */
  read(count: number): Int32Array {
    if ((this.#left -= count) < 0) throw new RangeError();
    const { words } = this, bytes = this.#bytes, out = this.#out.take(count * words);
    let low = this.#low, high = this.#high;
    for (let i = 0; i < out.length; i += words) {
      if (this.#atFirst) {
        this.#atFirst = false;
      } else {
        if (this.#valuesLeft === 0) this.#nextMiniblock();
        const width = this.#width, at = this.#valuesAt;
        const bit = (this.#miniblockValues - this.#valuesLeft--) * width;
        const sum = (low >>> 0) + (this.#stepLow >>> 0) +
          (bitsAt(bytes, at, bit, Math.min(width, 32)) >>> 0);
        const upper = width > 32 ? bitsAt(bytes, at, bit + 32, width - 32) : 0;
        high = high + this.#stepHigh + upper + Math.floor(sum / 2 ** 32) | 0;
        low = sum | 0;
      }
      out[i] = low;
      if (words === 2) out[i + 1] = high;
    }
    [this.#low, this.#high] = [low, high];
    if (this.#valuesAt + (this.#bitsRead() >>> 3) > bytes.length) throw new RangeError();
    return out;
  }

  #bitsRead(): number {
    return (this.#miniblockValues - this.#valuesLeft) * this.#width;
  }

  #nextMiniblock(): void {
    if (this.#miniblocksLeft === 0) {
      [this.#stepLow, this.#stepHigh] = this.#signedWords();
      this.#widthsAt = this.#at;
      this.#at += this.#miniblocksLeft = this.#miniblocks;
    }
    this.#miniblocksLeft--;
    this.#width = this.#view.getUint8(this.#widthsAt++);
    if (this.#width > 64) throw new Error("a bit width is out of range");
    this.#valuesAt = this.#at;
    this.#valuesLeft = this.#miniblockValues;
    this.#at += this.#miniblockValues * this.#width / 8;
  }

  #varint(): bigint {
    for (let value = 0n, shift = 0n; shift < 70n; shift += 7n) {
      const byte = this.#view.getUint8(this.#at++);
      value |= BigInt(byte & 127) << shift;
      if (byte < 128) return value;
    }
    throw new Error("a delta does not end");
  }

  #signedWords(): [number, number] {
    const zigzag = this.#varint(), value = zigzag >> 1n ^ -(zigzag & 1n);
    return [Number(BigInt.asIntN(32, value)), Number(BigInt.asIntN(32, value >> 32n))];
  }
}
