/** A copy of a JSON value within limits, and an account of what it lacks. */

import { grouped } from "../errors/wording.ts";

/** How large a result may be. */
export interface Caps {
  readonly rows: number;
  readonly characters: number;
}

/** A list that counts as the rows of a result. It may be a part of a longer one. */
export interface Page {
  readonly items: readonly unknown[];
  /** The default is the length of `items`. */
  readonly total?: number;
  /** Where it starts, if an `offset` can move it. */
  readonly offset?: number;
  /** How to get all of it. */
  readonly advice?: string;
}

export interface Limits {
  /** The items of a page. */
  readonly rows: number;
  /** The keys of one of those items. */
  readonly columns: number;
  /** The items of any other list. */
  readonly items: number;
  /** The keys of any other object. */
  readonly keys: number;
  /** The characters of a text. */
  readonly text: number;
}

export interface Cut {
  /** With `[*]` for the index of a row. */
  readonly path: string;
  readonly unit: "rows" | "columns" | "items" | "keys" | "characters";
  readonly returned: number;
  readonly total: number;
  readonly page?: Page;
}

const LONGEST_KEY_IN_PATH = 40;
const MOST_DEPTH = 64;

/** There is none if it would pass `characters`. The work is bounded by that, not by the value. */
export function shorten(
  root: unknown,
  pages: readonly Page[],
  limits: Limits,
  characters: number,
): { value: unknown; cuts: Cut[] } | undefined {
  const pageOf = new Map(pages.map((page) => [page.items, page])), cuts = new Map<string, Cut>();
  let room = characters;

  function kept(path: string, unit: Cut["unit"], held: number, most: number, page?: Page): number {
    const returned = Math.min(held, most), total = page?.total ?? held;
    if (returned < total && total > (cuts.get(path)?.total ?? 0)) {
      cuts.set(path, { path, unit, returned, total, page });
    }
    return returned;
  }

  function copyText(text: string, path: string): string {
    const length = kept(path, "characters", text.length, limits.text);
    room -= length;
    if (length === text.length) return text;
    return `${text.slice(0, length).toWellFormed()}…[cut: ${grouped(text.length)} characters]`;
  }

  function copy(value: unknown, path: string, depth: number, isRow: boolean): unknown {
    if ((room -= 2) < 0 || depth > MOST_DEPTH) return null;
    if (typeof value === "string") return copyText(value, path);
    if (typeof value === "bigint" || value === Infinity || value === -Infinity) {
      return String(value);
    }
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) {
      const page = pageOf.get(value);
      const count = kept(
        path,
        page ? "rows" : "items",
        value.length,
        page ? limits.rows : limits.items,
        page,
      );
      return value.slice(0, count)
        .map((item, index) => copy(item, `${path}[${page ? "*" : index}]`, depth + 1, !!page));
    }
    const keys = Object.keys(value), unit = isRow ? "columns" : "keys";
    return Object.fromEntries(
      keys.slice(0, kept(path, unit, keys.length, limits[unit])).map((key) => {
        room -= key.length;
        const inner = `${path}${path && "."}${key.slice(0, LONGEST_KEY_IN_PATH).toWellFormed()}`;
        return [key, copy(Reflect.get(value, key), inner, depth + 1, false)];
      }),
    );
  }

  const value = copy(root, "", 0, false);
  return room < 0 ? undefined : { value, cuts: [...cuts.values()] };
}
