import { grown } from "../../column/buffers.ts";
import { grouped } from "../../errors/wording.ts";
import type { Archive } from "./archive.ts";
import { tooLarge } from "./errors.ts";
import { unescapeText } from "./escapes.ts";
import { readXml } from "./xml.ts";

const MAX_SHARED_BYTES = 1 << 30;
const MAX_STRING_CHARACTERS = 1 << 20;
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Strings as UTF-8, laid end to end: string `id` is `bytes[offsets[id] .. offsets[id + 1])`. */
export class StringList {
  bytes: Uint8Array = new Uint8Array(1024);
  offsets: Uint32Array = new Uint32Array(64);
  count = 0;

  add(text: string): void {
    const start = this.offsets[this.count], bytes = this.#room(text.length * 3);
    let length = 0;
    for (; length < text.length && text.charCodeAt(length) < 128; length++) {
      bytes[start + length] = text.charCodeAt(length);
    }
    if (length < text.length) length = encoder.encodeInto(text, bytes.subarray(start)).written;
    this.offsets[++this.count] = start + length;
  }

  addFrom(source: StringList, id: number): void {
    const from = source.offsets[id], length = source.offsets[id + 1] - from;
    const start = this.offsets[this.count], bytes = this.#room(length);
    for (let i = 0; i < length; i++) bytes[start + i] = source.bytes[from + i];
    this.offsets[++this.count] = start + length;
  }

  text(id: number): string {
    const bytes = this.bytes.subarray(this.offsets[id], this.offsets[id + 1]);
    return decoder.decode(bytes);
  }

  #room(length: number): Uint8Array {
    this.offsets = grown(this.offsets, this.count + 2);
    return this.bytes = grown(this.bytes, this.offsets[this.count] + length);
  }
}

/** Joins the runs of a string or the value of a cell, without any phonetic guide. */
export class TextCollector {
  #text = "";
  #inText = false;
  #inGuide = false;

  constructor(readonly path: string) {}

  open(name: string): void {
    // Some programs write a value as well as an inline string. The string is what Excel shows.
    if (name === "is") this.#text = "";
    if (name === "rPh") this.#inGuide = true;
    this.#inText = (name === "t" || name === "v") && !this.#inGuide;
  }

  text(text: string): void {
    if (!this.#inText || (this.#text += text).length <= MAX_STRING_CHARACTERS) return;
    throw tooLarge(this.path, `a cell has more than ${grouped(MAX_STRING_CHARACTERS)} characters`);
  }

  close(name: string): void {
    if (name === "rPh") this.#inGuide = false;
    this.#inText = false;
  }

  /** The text since the last call. */
  take(): string {
    const text = this.#text;
    this.#text = "";
    return text;
  }
}

export async function readSharedStrings(
  archive: Archive,
  part: string,
  pause: () => void | Promise<void>,
): Promise<StringList> {
  const strings = new StringList(), collector = new TextCollector(archive.path);
  await readXml(archive, part, {
    open: (name) => collector.open(name),
    text: (text) => collector.text(text),
    close(name: string): void {
      collector.close(name);
      if (name !== "si") return;
      strings.add(unescapeText(collector.take()));
      if (strings.offsets[strings.count] + strings.count * 4 > MAX_SHARED_BYTES) {
        throw tooLarge(archive.path, `its text is more than ${grouped(MAX_SHARED_BYTES)} bytes`);
      }
    },
    pause,
  });
  return strings;
}
