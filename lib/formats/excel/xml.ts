import { SaxesParser } from "saxes";
import { messageOf } from "../../errors/pulse-error.ts";
import { grouped } from "../../errors/wording.ts";
import type { Archive } from "./archive.ts";
import { damaged, tooLarge } from "./errors.ts";

const MAX_DEPTH = 256;
/** The parser holds a tag or a text whole. A cell has at most 32,767 characters. */
const MAX_TOKEN_CHARACTERS = 16 << 20;

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements come by their local names, since programs choose their own prefixes. */
export interface XmlHandler {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
  /** Awaited after each piece of the part. */
  pause?(fractionRead: number): void | Promise<void>;
  /** Once this is true, the rest of the part is left unread. */
  readonly done?: boolean;
}

/** Streams a part of a workbook through `handler`. */
export async function readXml(archive: Archive, part: string, handler: XmlHandler): Promise<void> {
  const { path } = archive, parser = new SaxesParser();
  let depth = 0, sinceTag = 0, decoder: TextDecoder | undefined;
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) throw tooLarge(path, `${part} nests more than ${MAX_DEPTH} elements`);
    sinceTag = 0;
    if (!handler.done) handler.open(localName(name), attributes);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    if (!handler.done) handler.close?.(localName(name));
  });
  parser.on("text", (text) => handler.text?.(text));
  parser.on("cdata", (text) => handler.text?.(text));
  parser.on("error", (error) => {
    if (!handler.done) throw damaged(path, `the XML of ${part} is broken at ${messageOf(error)}`);
  });
  const decode = (bytes: Uint8Array): string => {
    try {
      decoder ??= new TextDecoder(encodingOf(bytes), { fatal: true });
      return decoder.decode(bytes, { stream: true });
    } catch {
      throw damaged(path, `${part} is neither UTF-8 nor UTF-16`);
    }
  };
  await archive.read(part, async (bytes, fractionRead) => {
    if (bytes.length === 0) return true;
    const text = decode(bytes);
    sinceTag += text.length;
    parser.write(text);
    if (sinceTag > MAX_TOKEN_CHARACTERS) {
      const most = grouped(MAX_TOKEN_CHARACTERS);
      throw tooLarge(path, `${part} has a tag or a text of more than ${most} characters`);
    }
    await handler.pause?.(fractionRead);
    return !handler.done;
  });
  if (!handler.done) parser.close();
}

export function localName(name: string): string {
  const colon = name.indexOf(":");
  return colon < 0 ? name : name.slice(colon + 1);
}

function encodingOf(head: Uint8Array): string {
  return head[0] === 0xff ? "utf-16le" : head[0] === 0xfe ? "utf-16be" : "utf-8";
}
