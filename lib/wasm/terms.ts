/**
 * Instructions for kernels that work on text, where a variable or a number can stand as an operand.
 * Integers compare as unsigned unless the name says otherwise.
 */

import { type Access, access, all, type Code, f64, i32, i64, instruction, select } from "./code.ts";
import type { Variable } from "./module.ts";

export type Term = Code | Variable | number | bigint;
export type Operator = (...operands: Term[]) => Code;
export type Load = (address: Term, offset?: number) => Code;
export type Store = (address: Term, value: Term, offset?: number) => Code;
type Constant = (value: number | bigint) => Code;

/** Added to an integer within ±2^51, it leaves that in the low bits of the double. */
export const INTEGER_SHIFTER = 2 ** 52 + 2 ** 51;

const intOf: Constant = (value) => i32.of(Number(value));
const realOf: Constant = (value) => f64.of(Number(value));

function longOf(value: number | bigint): Code {
  const bits = BigInt.asIntN(64, BigInt(value));
  if (bits === BigInt.asIntN(32, bits)) return i64.of(Number(bits));
  return [0x42, Number(bits & 0x7fn) | 0x80, ...longOf(bits >> 7n).slice(1)];
}

export function codeOf(term: Term, constant: Constant = intOf): Code {
  return typeof term !== "object" ? constant(term) : "get" in term ? term.get : term;
}

/** With more than two operands, an operator runs through them from the left. */
function operators<Name extends string>(
  constant: Constant,
  opcodes: Record<Name, Code>,
): Record<Name, Operator> {
  const entries = Object.entries<Code>(opcodes).map(([name, opcode]) => {
    const apply = instruction(...opcode);
    const operator: Operator = (...operands) => {
      const codes = operands.map((operand) => codeOf(operand, constant));
      return codes.length === 1 ? apply(codes[0]) : codes.reduce((a, b) => apply(a, b));
    };
    return [name, operator];
  });
  return Object.fromEntries(entries);
}

function choice(constant: Constant): (condition: Term, yes: Term, no: Term) => Code {
  return (condition, yes, no) =>
    select(codeOf(yes, constant), codeOf(no, constant), codeOf(condition));
}

function load(code: Access): Load {
  return (address, offset = 0) => code(codeOf(address), offset);
}

function store(code: Access, constant: Constant): Store {
  return (address, value, offset = 0) => code(codeOf(address), offset, codeOf(value, constant));
}

/** 32-bit integers. */
export const int = {
  of: intOf,
  // deno-fmt-ignore
  ...operators(intOf, {
    isZero: i32.isZero(), equal: i32.equal(), unequal: [0x47], lessSigned: [0x48],
    below: i32.below(), above: [0x4b], notAbove: [0x4d], notBelow: [0x4f], trailingZeros: [0x68],
    add: i32.add(), sub: i32.sub(), mul: i32.mul(), divide: i32.divide(),
    and: i32.and(), or: i32.or(), xor: [0x73],
    shiftLeft: i32.shiftLeft(), shiftRight: i32.shiftRight(), fromLong: i32.wrap(),
  }),
  choose: choice(intOf),
  load: load(i32.load),
  load8: load(i32.load8),
  load16: load(i32.load16),
  store: store(i32.store, intOf),
  store8: store(access(0x3a), intOf),
};

/** 64-bit integers. */
export const long = {
  of: longOf,
  // deno-fmt-ignore
  ...operators(longOf, {
    isZero: [0x50], equal: [0x51], unequal: [0x52], above: [0x56], notBelow: i64.notBelow(),
    trailingZeros: [0x7a], add: i64.add(), sub: i64.sub(), mul: [0x7e],
    and: [0x83], or: [0x84], xor: [0x85], shiftLeft: [0x86], shiftRight: [0x88],
    fromInt: i64.fromUnsigned(), fromSignedInt: i64.fromSigned(),
    fromReal: i64.truncate(), fromUnsignedReal: [0xfc, 0x07], bitsOfReal: [0xbd],
  }),
  choose: choice(longOf),
  /** By the count of bytes. */
  loads: { 1: load(access(0x31)), 2: load(access(0x33)), 4: load(access(0x35)), 8: load(i64.load) },
  stores: {
    1: store(access(0x3c), longOf),
    2: store(access(0x3d), longOf),
    4: store(access(0x3e), longOf),
    8: store(i64.store, longOf),
  },
};

/** Doubles. */
export const real = {
  of: realOf,
  // deno-fmt-ignore
  ...operators(realOf, {
    unequal: f64.unequal(), add: f64.add(), sub: f64.sub(), mul: f64.mul(), divide: f64.div(),
    fromSignedInt: [0xb7], fromSignedLong: f64.fromI64(), fromLong: [0xba], fromBits: [0xbf],
  }),
  load: load(f64.load),
  store: store(f64.store, realOf),
};

/** 16 bytes at once. A number as an operand is a 32-bit integer. */
export const lanes = {
  // deno-fmt-ignore
  ...operators(intOf, {
    and: [0xfd, 0x4e], or: [0xfd, 0x50], xor: [0xfd, 0x51], anyBit: [0xfd, 0x53],
    ofByte: [0xfd, 0x0f], equalBytes: [0xfd, 0x23], leastBytes: [0xfd, 0x77],
    highBits: [0xfd, 0x64], ofReal: [0xfd, 0x14], unequalReals: [0xfd, 0x48],
    addReals: [0xfd, 0xf0, 1],
    // These keep the left operand where the right one is NaN.
    leastReals: [0xfd, 0xf6, 1], greatestReals: [0xfd, 0xf7, 1],
  }),
  /** One of four 32-bit integers. */
  word: (all4: Term, index: number): Code => all(codeOf(all4), [0xfd, 0x1b, index]),
  withWord: (all4: Term, index: number, word: Term): Code =>
    all(codeOf(all4), codeOf(word), [0xfd, 0x1c, index]),
  /** Picks 16 of the 32 bytes of two operands. */
  shuffle: (a: Term, b: Term, picks: Code): Code => all(codeOf(a), codeOf(b), [0xfd, 0x0d], picks),
  load: load(access(0xfd, 0x00)),
  store: store(access(0xfd, 0x0b), intOf),
};
