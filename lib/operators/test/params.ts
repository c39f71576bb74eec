/** The parameters that several tests share. */

import * as v from "valibot";
import { finiteNumber, type Shape } from "../../request/shape.ts";
import type { Alternative } from "../../stats/hypothesis/inference.ts";
import { param } from "../operator.ts";

type Defaulted<Output, Default> = v.OptionalSchema<Shape<Output>, Default>;

const alternativeShape: Shape<Alternative> = v.pipe(
  v.picklist(["two-sided", "less", "greater", "two.sided", "two_sided"]),
  v.transform((name) => name === "less" || name === "greater" ? name : "two-sided"),
);

export const alternative: Defaulted<Alternative, "two-sided"> = param(
  v.optional(alternativeShape, "two-sided"),
  "The alternative hypothesis, as in R: two-sided, less or greater.",
);

export const mu: Defaulted<number, 0> = param(
  v.optional(finiteNumber, 0),
  "The mean, or the difference of means, under the null hypothesis.",
);
