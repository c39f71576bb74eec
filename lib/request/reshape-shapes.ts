import * as v from "valibot";
import { optionalText } from "./common-specs.ts";
import type { CohortSpec } from "./request.ts";
import type { JoinKind, JoinSpec, MeltSpec, PivotSpec } from "./reshape-spec.ts";
import { listOf, objectOf, type Shape } from "./shape.ts";

export const JOIN_KINDS: readonly JoinKind[] = [
  "inner",
  "left",
  "right",
  "outer",
  "cross",
  "semi",
  "anti",
];

/** Each join keeps a file open. */
export const MAX_JOINS = 64;

export const filenameShape: Shape<string> = v.pipe(v.string(), v.nonEmpty("must name a file"));

const names = v.array(v.string());
const someNames = v.pipe(names, v.nonEmpty("must name a field"));

// Unlike a union, a choice by the input reports a fault at its own place further in.
const oneOr = (list: Shape<string[]>): Shape<string | string[]> =>
  v.lazy((input) => Array.isArray(input) ? list : v.string());

export function joinsShape(cohort: Shape<CohortSpec>): Shape<JoinSpec[]> {
  const join = objectOf({
    right: v.lazy((input) => typeof input === "object" ? cohort : filenameShape),
    kind: v.optional(v.picklist(JOIN_KINDS)),
    on: listOf(objectOf({ left_field: v.string(), right_field: v.string() })),
    as: optionalText,
  });
  return v.pipe(v.array(join), v.maxLength(MAX_JOINS, `must have at most ${MAX_JOINS} entries`));
}

export const meltShape: Shape<MeltSpec> = objectOf({
  id_fields: v.optional(names),
  value_fields: v.optional(someNames),
  name: optionalText,
  value: optionalText,
});

export const pivotShape: Shape<PivotSpec> = objectOf({
  index: v.optional(oneOr(names)),
  columns: oneOr(someNames),
  values: oneOr(someNames),
});
