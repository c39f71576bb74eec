/**
 * WebAssembly instructions as functions, so that kernels are written here as expressions and need
 * no build step. Only numbers go into code, and never text.
 */

export type Code = readonly number[];
export type Instruction = (...operands: Code[]) => Code;
/** A load, or with `value` a store, at `address + offset`. */
export type Access = (address: Code, offset: number, value?: Code) => Code;

export const TYPE_BYTES = { i32: 0x7f, i64: 0x7e, f64: 0x7c, v128: 0x7b } as const;
export type ValueType = keyof typeof TYPE_BYTES;

/** LEB128. */
export function unsigned(value: number): Code {
  return value < 0x80 ? [value] : [value & 0x7f | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: number): Code {
  const rest = Math.floor(value / 0x80), low = value - rest * 0x80;
  return rest === (low & 0x40 ? -1 : 0) ? [low] : [low | 0x80, ...signed(rest)];
}

export function all(...parts: Code[]): Code {
  return ([] as number[]).concat(...parts);
}

export function instruction(...opcode: number[]): Instruction {
  return (...operands) => all(...operands, opcode);
}

export function access(...opcode: number[]): Access {
  return (address, offset, value = []) => all(address, value, opcode, [0], unsigned(offset));
}

type Instructions<Names extends string> = Readonly<Record<Names, Instruction>>;
type Accesses<Names extends string> = Readonly<Record<Names, Access>>;
type Constant = { readonly of: (value: number) => Code };

export const i32:
  & Constant
  & Instructions<"isZero" | "equal" | "below" | "add" | "sub" | "mul" | "and" | "or">
  & Instructions<"divide" | "shiftLeft" | "shiftRight" | "wrap">
  & Accesses<"load" | "load8" | "load16" | "store"> = {
    of: (value) => [0x41, ...signed(value | 0)],
    isZero: instruction(0x45),
    equal: instruction(0x46),
    below: instruction(0x49),
    add: instruction(0x6a),
    sub: instruction(0x6b),
    mul: instruction(0x6c),
    divide: instruction(0x6e),
    and: instruction(0x71),
    or: instruction(0x72),
    shiftLeft: instruction(0x74),
    shiftRight: instruction(0x76),
    wrap: instruction(0xa7),
    load: access(0x28),
    load8: access(0x2d),
    load16: access(0x2f),
    store: access(0x36),
  };

export const i64:
  & Constant
  & Instructions<"notBelow" | "add" | "sub" | "fromSigned" | "fromUnsigned" | "truncate">
  & Accesses<"load" | "store"> = {
    of: (value) => [0x42, ...signed(value)],
    notBelow: instruction(0x5a),
    add: instruction(0x7c),
    sub: instruction(0x7d),
    fromSigned: instruction(0xac),
    fromUnsigned: instruction(0xad),
    truncate: instruction(0xfc, 0x06),
    load: access(0x29),
    store: access(0x37),
  };

export const f64:
  & Constant
  & Instructions<"unequal" | "less" | "greater" | "add" | "sub" | "mul" | "div">
  & Instructions<"fromI64" | "fromF32">
  & Accesses<"load" | "loadF32" | "store"> = {
    of: (value) => [0x44, ...new Uint8Array(Float64Array.of(value).buffer)],
    unequal: instruction(0x62),
    less: instruction(0x63),
    greater: instruction(0x64),
    add: instruction(0xa0),
    sub: instruction(0xa1),
    mul: instruction(0xa2),
    div: instruction(0xa3),
    fromI64: instruction(0xb9),
    fromF32: instruction(0xbb),
    load: access(0x2b),
    loadF32: access(0x2a),
    store: access(0x39),
  };

/** `select(whenTrue, whenFalse, condition)` computes both values. */
export const select: Instruction = instruction(0x1b);
export const giveBack: Instruction = instruction(0x0f);

const NO_RESULT = 0x40, END = 0x0b;

export function when(condition: Code, then: Code, otherwise?: Code): Code {
  return all(condition, [0x04, NO_RESULT], then, otherwise ? [0x05, ...otherwise] : [], [END]);
}

/** Runs `body` once, and again while `condition` holds. */
export function repeat(body: Code, condition: Code): Code {
  return all([0x03, NO_RESULT], body, condition, [0x0d, 0, END]);
}
