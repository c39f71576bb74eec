/** Lists and maps as JSON text. */

import { MAX_TEXT_BYTES } from "../../codec/layout.ts";
import type { Limbs } from "../../column/column.ts";
import { valueReader } from "../../column/json-value.ts";
import type { ValueType } from "./conversion.ts";
import { tooLong } from "./labels.ts";
import type { Place } from "./source.ts";

/** Spells values as results do. Those of type `json` are JSON already. */
export function jsonReader(type: ValueType, limbs: Limbs): (row: number) => string {
  const { values, tails } = limbs;
  if (type.type === "json") {
    return (row) => Number.isNaN(values[row]) ? "null" : type.dictionary!.text(values[row]);
  }
  const read = valueReader({ field: { ...type, name: "" }, values, tails });
  return (row) => JSON.stringify(read(row));
}

/** Adds an item to the inside of an array or an object, and stops one that outgrows a cell. */
export function withItem(items: string, item: string, place: Place): string {
  if (items.length + item.length > MAX_TEXT_BYTES) throw tooLong(place);
  return items === "" ? item : `${items},${item}`;
}

/** A member of an object. Both parts are JSON, and a key that is not a string becomes one. */
export function member(key: string, value: string): string {
  return `${key.startsWith('"') ? key : JSON.stringify(key)}:${value}`;
}
