/** The terms that have no operands. */

import { columnOf, type Limbs, NO_TAILS, sliceColumn } from "../../column/column.ts";
import { parseDecimal } from "../../column/decimal.ts";
import { FixedDictionary } from "../../column/dictionary.ts";
import { setExact } from "../../column/exact.ts";
import { type Field, floatField } from "../../column/field.ts";
import { dictionaryOf } from "../../column/growing-dictionary.ts";
import type { Cell, Evaluate, Term } from "./term.ts";
import {
  FLOAT,
  LARGEST_EXACT,
  LARGEST_SAFE,
  magnitude,
  NULL,
  textType,
  typeOfField,
  type ValueType,
} from "./value-type.ts";

export function fieldTerm(field: Field): Term {
  const evaluate: Evaluate = (batch) => batch.column(field.name);
  return { type: typeOfField(field), steps: 0, field, start: () => evaluate };
}

/** A constant's type is as narrow as its value. */
export function constantTerm(type: ValueType, cell: Cell): Term {
  if (typeof cell === "string") return textConstant(cell);
  if (cell === null || type.kind === "float") return repeated(type, cell, cell);
  const bound = magnitude(BigInt(cell)), value = bound > LARGEST_SAFE ? BigInt(cell) : Number(cell);
  // Limbs cannot hold an oversized literal, whose rows serve only to show that it is not null.
  return repeated({ ...type, bound }, value, type.literal && bound > LARGEST_EXACT ? 0 : value);
}

export function textConstant(text: string): Term {
  return repeated(textType(new FixedDictionary(1, () => dictionaryOf([text]).entries())), text, 0);
}

export const NIL: Term = constantTerm(NULL, null);

/** A number as the tokenizer spells it, with all of its digits. */
export function numberLiteral(text: string): Term {
  const whole = /^(\d+|0x.*)$/i.test(text);
  const exact = whole ? { digits: BigInt(text), scale: 0 } : parseDecimal(text);
  if (exact === undefined) return constantTerm(FLOAT, Number(text));
  const kind = whole && exact.digits <= LARGEST_EXACT ? "integer" : "decimal";
  return constantTerm({ kind, scale: exact.scale, bound: 0n, literal: true }, exact.digits);
}

function repeated(type: ValueType, constant: Cell, stored: number | bigint | null): Term {
  return { type, steps: 1, constant, start: () => repeater(stored ?? NaN) };
}

/** Fills its buffer once, not once a batch. */
function repeater(stored: number | bigint): Evaluate {
  let whole = columnOf(floatField(""), new Float64Array(0));
  return ({ length }) => {
    if (whole.values.length < length) {
      const { values, tails } = oneRow(stored);
      const fill = ([limb]: Float64Array): Float64Array => new Float64Array(length).fill(limb);
      whole = columnOf(whole.field, fill(values), tails.map(fill));
    }
    return whole.values.length === length ? whole : sliceColumn(whole, 0, length);
  };
}

function oneRow(stored: number | bigint): Limbs {
  if (typeof stored === "number") return { values: Float64Array.of(stored), tails: NO_TAILS };
  const values = Float64Array.of(0), tails = [Float64Array.of(0), Float64Array.of(0)];
  setExact({ values, tails }, 0, stored);
  return { values, tails: tails.filter(([limb]) => limb !== 0) };
}
