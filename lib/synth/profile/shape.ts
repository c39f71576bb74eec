import * as v from "valibot";
import { quote } from "../../errors/wording.ts";
import type { Scope } from "../../operators/scope.ts";
import { checkShape, finiteNumber, listOf, numberFrom, objectOf } from "../../request/shape.ts";
import { type Shape, wholeNumber } from "../../request/shape.ts";
import { FIELD_ENTRIES, fieldsShape, TYPE_NAMES } from "../job-shapes.ts";
import type { Profile } from "../types.ts";

const CODE = "PULSE_PROFILE_INVALID";

// A large float is spelt as a long run of digits, which a JSON file gives back as a bigint.
const digits = v.pipe(v.bigint(), v.transform(String));
const value = v.union([finiteNumber, v.string(), digits]);
const number = v.union([finiteNumber, v.pipe(v.bigint(), v.transform(Number))]);
const rate = numberFrom(0, 1), count = wholeNumber(0), decimals = v.optional(wholeNumber(0, 6));
const quantiles = v.optional(v.array(v.strictTuple([rate, value])));

const profileShape: Shape<Profile> = objectOf({
  version: v.literal(1),
  row_count: count,
  fields: fieldsShape(objectOf({
    ...FIELD_ENTRIES,
    name: v.string(),
    utc: v.optional(v.boolean()),
    count,
    null_count: count,
    null_rate: rate,
    numeric: v.optional(objectOf({
      min: value,
      max: value,
      mean: number,
      std: v.optional(number),
      decimals,
      percentiles: v.optional(v.array(number)),
      quantiles,
    })),
    categorical: v.optional(objectOf({
      cardinality: count,
      top: v.array(objectOf({ value: v.string(), weight: rate })),
      other: rate,
    })),
    boolean: v.optional(objectOf({ true_rate: rate })),
    date: v.optional(objectOf({
      start: v.string(),
      end: v.string(),
      weekdays: v.optional(v.pipe(v.array(count), v.length(7, "must have 7 entries"))),
      decimals,
      quantiles,
    })),
  })),
  pairwise: listOf(objectOf({ a: v.string(), b: v.string(), rho: numberFrom(-1, 1) })),
  meta: v.optional(objectOf({ top_k: count, min_count: count })),
});

/** Checks a profile that may have come from JSON. */
export function checkProfile(document: unknown, scope: Scope): Profile {
  const { version, fields } = Object(document) as { version?: unknown; fields?: unknown };
  if (version !== 1) {
    const message = typeof version === "number"
      ? `the profile has version ${version}, and this Pulse reads version 1`
      : "the document has no `version`, so it is not a profile";
    const hint = "Make one with `pulse profile create`. A spec goes to `pulse synth from-schema`.";
    throw scope.error(message, CODE, {}, hint);
  }
  for (const [index, field] of Array.isArray(fields) ? fields.entries() : []) {
    const type = field?.type;
    if (typeof type !== "string" || (TYPE_NAMES as string[]).includes(type)) continue;
    throw scope.at("fields", index, "type")
      .error(`${quote(type)} cannot be generated`, "PULSE_PROFILE_FIELD_UNSUPPORTED");
  }
  return checkShape(profileShape, document, [], CODE);
}
