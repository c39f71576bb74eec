/** What the jobs share, as valibot schemas. */

import * as v from "valibot";
import { MAX_FIELDS } from "../codec/layout.ts";
import { MAX_PRECISION } from "../column/decimal.ts";
import { STORED_TYPES, type StoredTypeName } from "../column/field-type.ts";
import { type Shape, wholeNumber } from "../request/shape.ts";
import { MAX_ROWS } from "./plan.ts";
import type { SynthSeed } from "./types.ts";

export const pathShape: Shape<string> = v.pipe(v.string(), v.nonEmpty("must name a file"));
export const rowsShape: Shape<number> = wholeNumber(0, MAX_ROWS);

function isSeed(seed: SynthSeed): boolean {
  if (typeof seed === "number") return Number.isSafeInteger(seed);
  return /^[+-]?\d{1,30}$/.test(String(seed)) && BigInt.asIntN(64, BigInt(seed)) === BigInt(seed);
}

export const seedShape: Shape<bigint> = v.pipe(
  v.optional(v.union([v.number(), v.bigint(), v.string()]), 0),
  v.check(
    isSeed,
    "must be a whole number from -2^63 to 2^63 - 1, and beyond 2^53 a bigint or text",
  ),
  v.transform((seed) => BigInt(seed)),
);

export const TYPE_NAMES = STORED_TYPES.map(({ name }) => name as StoredTypeName);

export const FIELD_ENTRIES = {
  name: v.pipe(v.string(), v.nonEmpty("must have a character")),
  type: v.picklist(TYPE_NAMES),
  description: v.optional(v.string()),
  precision: v.optional(wholeNumber(1, MAX_PRECISION)),
  scale: v.optional(wholeNumber(0, MAX_PRECISION)),
} as const;

export function fieldsShape<Item>(field: Shape<Item>): Shape<Item[]> {
  return v.pipe(
    v.array(field),
    v.check(({ length }) => length > 0 && length <= MAX_FIELDS, "must have 1 to 65,535 fields"),
  );
}
