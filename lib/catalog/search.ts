import { didYouMean, nearest } from "../errors/nearest.ts";
import { pulseError } from "../errors/pulse-error.ts";
import { quote } from "../errors/wording.ts";

/** Sorts by code unit, which no locale changes. */
export function sortedBy<Item>(items: Iterable<Item>, key: (item: Item) => string): Item[] {
  return [...items].sort((a, b) => +(key(a) > key(b)) - +(key(a) < key(b)));
}

export function sortedByName<Item extends { readonly name: string }>(
  items: Iterable<Item>,
): Item[] {
  return sortedBy(items, ({ name }) => name);
}

/** Whether each word of `query` is in one of `texts`, in any case. */
export function hasWords(texts: readonly string[], query: string): boolean {
  const text = texts.join("\n").toLowerCase();
  return query.toLowerCase().split(/\s+/).every((word) => text.includes(word));
}

/** The item of that name, or an error that offers the nearest. */
export function findNamed<Item extends { readonly name: string }>(
  items: readonly Item[],
  name: string,
  noun: string,
  hint: string,
): Item {
  const found = items.find((item) => item.name === name);
  if (found !== undefined) return found;
  const suggestion = nearest(name, items.map((item) => item.name));
  const message = `there is no ${noun} ${quote(name)}${didYouMean(suggestion)}`;
  throw pulseError("SERVICE_VALIDATION", message, { found: name, suggestion }, hint);
}
