import {
  INVALID_REQUEST,
  type JSONRPCMessage,
  PARSE_ERROR,
  parseJSONRPCMessage,
  type Transport,
} from "@modelcontextprotocol/server";
import { grouped } from "../errors/wording.ts";
import { MAX_DOCUMENT_BYTES } from "../request/json-text.ts";

const NEWLINE = 10;
const LAST_ANSWERS_MILLISECONDS = 10_000;

/**
 * One message a line. Unlike the SDK's transport, it answers a malformed line, outlives one that is
 * too long, keeps the digits of large integers, and answers what was asked before the input ended.
 */
export class LineTransport implements Transport {
  onclose?: () => void;
  onerror?: (error: Error) => void;
  onmessage?: (message: JSONRPCMessage) => void;
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>;
  readonly #unanswered = new Set<unknown>();
  readonly #closed = Promise.withResolvers<void>();
  #onAnswered?: () => void;
  #open = true;

  constructor(input: ReadableStream<Uint8Array>, output: WritableStream<Uint8Array>) {
    this.#reader = input.getReader();
    this.#writer = output.getWriter();
  }

  get closed(): Promise<void> {
    return this.#closed.promise;
  }

  start(): Promise<void> {
    this.#read().catch((error) => this.#open && this.onerror?.(error)).finally(() => this.close());
    return Promise.resolve();
  }

  async send(message: JSONRPCMessage): Promise<void> {
    await this.#write(message);
    if (!("method" in message)) this.#settle(message.id);
  }

  async close(): Promise<void> {
    if (!this.#open) return;
    this.#open = false;
    this.#onAnswered?.();
    this.#reader.cancel().catch(() => {});
    this.onclose?.();
    await this.#writer.ready.catch(() => {});
    this.#closed.resolve();
  }

  async #read(): Promise<void> {
    let pieces: Uint8Array[] = [], length = 0;
    const take = (piece: Uint8Array): void => {
      if ((length += piece.length) <= MAX_DOCUMENT_BYTES) pieces.push(piece);
    };
    const endLine = async (): Promise<void> => {
      const line = length <= MAX_DOCUMENT_BYTES ? textOf(pieces) : undefined;
      [pieces, length] = [[], 0];
      await this.#receive(line);
    };
    for (let next; !(next = await this.#reader.read()).done;) {
      let rest = next.value;
      for (let end; (end = rest.indexOf(NEWLINE)) >= 0; rest = rest.subarray(end + 1)) {
        take(rest.subarray(0, end));
        await endLine();
      }
      if (rest.length > 0) take(rest.slice());
    }
    await endLine();
    if (this.#unanswered.size === 0 || !this.#open) return;
    const { promise, resolve } = Promise.withResolvers<void>();
    const timer = setTimeout(this.#onAnswered = resolve, LAST_ANSWERS_MILLISECONDS);
    await promise;
    clearTimeout(timer);
  }

  /** There is no `line` if it was too long. */
  async #receive(line: string | undefined): Promise<void> {
    if (line?.trim() === "") return;
    let parsed: unknown, message: JSONRPCMessage;
    try {
      if (line !== undefined) parsed = parseExactly(line);
      message = parseJSONRPCMessage(parsed);
    } catch {
      return await this.#refuse(line, parsed);
    }
    if ("method" in message) {
      if (message.method === "notifications/cancelled") this.#settle(message.params?.requestId);
      // A subscription is answered only when the server stops.
      if ("id" in message && message.method !== "subscriptions/listen") {
        this.#unanswered.add(message.id);
      }
    }
    this.onmessage?.(message);
  }

  #refuse(line: string | undefined, parsed: unknown): Promise<void> {
    const error = line === undefined
      ? {
        code: INVALID_REQUEST,
        message: `A message may have ${grouped(MAX_DOCUMENT_BYTES)} bytes`,
      }
      : parsed === undefined
      ? { code: PARSE_ERROR, message: "The line is not JSON" }
      : { code: INVALID_REQUEST, message: "The line is not one JSON-RPC 2.0 message" };
    const { id } = Object(parsed), known = typeof id === "string" || typeof id === "number";
    this.onerror?.(new Error(error.message));
    return this.#write({ jsonrpc: "2.0", ...known && { id }, error });
  }

  async #write(message: object): Promise<void> {
    try {
      await this.#writer.write(new TextEncoder().encode(`${JSON.stringify(message)}\n`));
    } catch {
      // The client has gone.
      await this.close();
    }
  }

  #settle(id: unknown): void {
    this.#unanswered.delete(id);
    if (this.#unanswered.size === 0) this.#onAnswered?.();
  }
}

function textOf(pieces: Uint8Array[]): string {
  const decoder = new TextDecoder();
  return pieces.map((piece) => decoder.decode(piece, { stream: true })).join("") + decoder.decode();
}

/** In a tool's arguments, an integer that a number cannot hold becomes a `bigint`. */
function parseExactly(line: string): unknown {
  const message = JSON.parse(line);
  if (!message?.params?.arguments || !/\d{16}/.test(line)) return message;
  const revive = (_key: string, value: unknown, { source = "" } = {}): unknown =>
    /^-?\d{16,40}$/.test(source) && !Number.isSafeInteger(value) ? BigInt(source) : value;
  message.params.arguments = JSON.parse(line, revive).params.arguments;
  return message;
}
