import { all, type Code, TYPE_BYTES, unsigned, type ValueType } from "./code.ts";

const PAGE_BYTES = 1 << 16;

export interface Variable {
  readonly get: Code;
  set(value: Code): Code;
}

/** A function that is being written. It takes `i32` parameters and returns one `i32`. */
export class Routine {
  readonly parameters: readonly Variable[];
  readonly #locals: ValueType[] = [];

  constructor(parameters: number) {
    this.parameters = Array.from({ length: parameters }, (_, index) => variable(index));
  }

  /** A new variable, which starts as zero. */
  local(type: ValueType): Variable {
    return variable(this.parameters.length + this.#locals.push(type) - 1);
  }

  /** The function, ready to be called on `memory`. */
  compile(body: Code, memory: WebAssembly.Memory): (...parameters: number[]) => number {
    const locals = list(this.#locals.map((type) => [1, TYPE_BYTES[type]]));
    const inputs = list(this.parameters.map(() => [TYPE_BYTES.i32])), name = sized([0x61]);
    const pages = unsigned(memory.buffer.byteLength / PAGE_BYTES);
    const bytes = all(
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, all([0x60], inputs, list([[TYPE_BYTES.i32]]))),
      section(2, all(name, name, [0x02, 0x03], pages, pages)),
      section(3, [0]),
      section(7, all(name, [0x00, 0])),
      section(10, sized(all(locals, body, [0x0b]))),
    );
    const module = new WebAssembly.Module(new Uint8Array(bytes));
    return new WebAssembly.Instance(module, { a: { a: memory } }).exports.a as () => number;
  }
}

/**
 * Memory that cannot grow, of which only the pages in use cost anything. Deno checks the bounds of
 * every access in code, and with a fixed size V8 drops many of those checks. It is of the shared
 * kind, whose buffer a worker does not try to give away with its output.
 */
export function newMemory(bytes: number): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
}

function variable(index: number): Variable {
  return { get: [0x20, ...unsigned(index)], set: (value) => [...value, 0x21, ...unsigned(index)] };
}

function sized(bytes: Code): Code {
  return all(unsigned(bytes.length), bytes);
}

function list(items: Code[]): Code {
  return all(unsigned(items.length), ...items);
}

/** A section of the module, with its one entry: a type, an import, a function, an export, code. */
function section(id: number, entry: Code): Code {
  return all([id], sized(list([entry])));
}
