/** Brings the two sides of a key to one spelling. The held side does the work, once, if it can. */

import { floatScratch } from "../../column/buffers.ts";
import { type Column, columnOf, type Limbs } from "../../column/column.ts";
import { trimTails } from "../../column/exact.ts";
import { type Field, kindOf, typeOf } from "../../column/field.ts";
import { numbersOf } from "../../column/numbers.ts";
import type { Converter } from "./common-type.ts";
import { matchLabels, translate } from "./labels.ts";
import { inUnitOf } from "./units.ts";

export interface ComparableKey {
  /** The right side's keys; null where no left value can equal them. */
  readonly held: Limbs;
  readonly probe: Converter;
}

const unchanged: Converter = (column) => column;

export function comparableKey(left: Field, given: Column): ComparableKey {
  const right = trimTails(given), { field, values } = right;
  if (left.dictionary) {
    if (left.dictionary === field.dictionary) return { held: right, probe: unchanged };
    const table = matchLabels(field.dictionary!, left.dictionary);
    const held = columnOf(left, translate(values, table, new Float64Array(values.length)));
    return { held, probe: unchanged };
  }
  // A whole float has the limbs of the equal integer, so only fractions need converting.
  if (kindOf(left) === "float") {
    return { held: field.scale ? nearestFloats(left)(right) : right, probe: unchanged };
  }
  if (kindOf(field) === "float") {
    return { held: right, probe: left.scale ? nearestFloats(field) : unchanged };
  }
  return { held: inUnitOf(left, right), probe: unchanged };
}

/** A decimal equals the float of type `float` that its digits are read as. */
function nearestFloats(float: Field): Converter {
  const scratch = floatScratch(), single = typeOf(float).storage === "f32";
  return (column) => {
    const numbers = numbersOf(column, scratch.take(column.values.length));
    if (single) numbers.forEach((number, row) => numbers[row] = Math.fround(number));
    return columnOf(float, numbers);
  };
}
