/** Values made by a rule. */

import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { mersenne } from "pure-rand/generator/mersenne";
import * as v from "valibot";
import { pulseError } from "../errors/pulse-error.ts";
import { grouped } from "../errors/wording.ts";
import { checkShape, finiteNumber, numberFrom, objectOf, wholeNumber } from "../request/shape.ts";
import type { RandomOptions } from "./types.ts";

/** An array of many more would exhaust the heap. */
const MOST_GENERATED = 100_000_000;

const stepShape = v.pipe(finiteNumber, v.check((step) => step !== 0, "must be above or below 0"));
const safeInteger = wholeNumber(-Number.MAX_SAFE_INTEGER);

export function checkedLength(length: number, method: string): number {
  if (length > MOST_GENERATED) {
    const message = `${method}: a series is made of at most ${grouped(MOST_GENERATED)} values`;
    throw pulseError("SERVICE_RESOURCE", message, { limit: MOST_GENERATED }, "Ask for fewer.");
  }
  return checkShape(wholeNumber(0), length, [method, "length"]);
}

export function range(start: number, end: number, step: number): Float64Array {
  checkShape(finiteNumber, start, ["range", "start"]);
  checkShape(finiteNumber, end, ["range", "end"]);
  checkShape(stepShape, step, ["range", "step"]);
  let length = Math.max(0, Math.ceil((end - start) / step));
  // Rounding can bring the last of fractional steps up to the end, which is left out.
  if (length > 0 && (start + (length - 1) * step - end) * Math.sign(step) >= 0) length--;
  return new Float64Array(checkedLength(length, "range")).map((_, i) => start + i * step);
}

export function random(length: number, given: Omit<RandomOptions, "name" | "index">): Float64Array {
  const bound = given.integer ? safeInteger : finiteNumber;
  const { seed, min, max, integer, nulls } = checkShape(
    objectOf({
      seed: v.optional(wholeNumber(0, 2 ** 32 - 1), Math.floor(Math.random() * 2 ** 32)),
      min: v.optional(bound, 0),
      max: v.optional(bound, 1),
      integer: v.optional(v.boolean()),
      nulls: v.optional(numberFrom(0, 1), 0),
    }),
    given,
    ["random"],
  );
  if (min > max) {
    const message = `random: min is ${min}, above max, which is ${max}`;
    throw pulseError("SERVICE_VALIDATION", message, {}, "Give both, with the lower as min.");
  }
  const source = mersenne(seed);
  return new Float64Array(checkedLength(length, "random")).map(() => {
    if (nulls > 0 && uniformFloat64(source) < nulls) return NaN;
    if (integer) return uniformInt(source, min, max);
    const share = uniformFloat64(source);
    return min * (1 - share) + max * share;
  });
}
