import type { Value } from "@pulse/lib";
import { escapeLine } from "@pulse/lib/internal";
import { columnSpeller, isRounded } from "./numbers.ts";

/** A column of a grid. Its text is safe to print. */
export interface GridColumn {
  readonly title: string;
  readonly cells: readonly string[];
  /** It is aligned to the right, and never cut. */
  readonly numeric?: boolean;
  readonly rounded?: boolean;
}

export const NULL_CELL = "null";

const MISTAKABLE = /^(null|\s.*|.*\s|)$/s;

/** Text that could be taken for null, or whose spaces would not show, is quoted. */
export function cellOf(value: Value): string {
  if (value === null) return NULL_CELL;
  const plain = typeof value === "string" && !MISTAKABLE.test(value);
  return escapeLine(plain ? value : JSON.stringify(value));
}

export function columnOf(name: string, values: readonly Value[], numeric: boolean): GridColumn {
  const numbers = values.filter((value) => typeof value === "number");
  const spell = columnSpeller(numbers);
  const cells = values.map((value) => typeof value === "number" ? spell(value) : cellOf(value));
  const rounded = values.some((value, row) =>
    typeof value === "number" && isRounded(value, cells[row])
  );
  return { title: escapeLine(name), cells, numeric, rounded };
}
