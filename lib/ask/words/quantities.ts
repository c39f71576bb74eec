/** What the name of a numeric field says about adding its values up. */

import type { Field } from "../../column/field.ts";
import { coreWords } from "./field-names.ts";
import { setOf } from "./spelling.ts";

const COUNTS = setOf(`units quantity qty count passengers items clicks views visits orders
  impressions downloads votes goals cases deaths`);
const AMOUNTS = setOf(`revenue sales amount profit spend spending turnover expenses volume costs
  payments earnings donations precipitation rainfall snowfall`);
const LEVELS = setOf(`price age rate ratio pct percent percentage share score rating rank temp
  temperature pressure length depth width height mass mpg speed latitude longitude year id index
  min max minimum maximum mean avg average median per`);

/** `count` and `amount` add up, a `level` does not, and of `other` the name tells nothing. */
export function quantityOf({ name }: Field): "count" | "amount" | "level" | "other" {
  const words = coreWords(name), last = words.at(-1) ?? "";
  if (words.some((word) => LEVELS.has(word))) return "level";
  return COUNTS.has(last) ? "count" : AMOUNTS.has(last) ? "amount" : "other";
}

export function addsUp(field: Field): boolean {
  return ["count", "amount"].includes(quantityOf(field));
}

export function isAmount(word: string): boolean {
  return AMOUNTS.has(word);
}
