import * as v from "valibot";
import { objectOf, type Shape } from "./shape.ts";

/** An operator's own settings. Each operator says which keys it takes. */
export type Params = Readonly<Record<string, unknown>>;

/** One key of an ordering. Nulls come last in both directions. */
export interface OrderKey {
  readonly field: string;
  readonly desc?: boolean;
}

export const paramsShape: Shape<Params> = v.pipe(
  v.unknown(),
  v.check((value) => typeof value === "object" && !Array.isArray(value), "must be an object"),
) as Shape<Params>;

export const orderKeyShape: Shape<OrderKey> = objectOf({
  field: v.string(),
  desc: v.optional(v.boolean()),
});

/** Text that may be left out. Programs that always write the key write `""` for that. */
export const optionalText: v.OptionalSchema<Shape<string | undefined>, undefined> = v.optional(
  v.pipe(v.string(), v.transform((text) => text || undefined)),
);
