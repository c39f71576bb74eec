import type { Archive } from "./archive.ts";
import { tooLarge } from "./errors.ts";
import { readXml } from "./xml.ts";

/** Excel allows 65,490. */
const MAX_STYLES = 1 << 20;

/** What a number means. Only its cell's format tells. */
export type Meaning = "number" | "date" | "utc" | "time" | "duration";

/** The numbered formats of ECMA-376, 18.8.30, with the East Asian and Thai ones. */
const BUILT_IN_MOMENTS = [[14, 22], [27, 36], [45, 47], [50, 58], [71, 81]];
const BUILT_IN_TIMES = [18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80];
const BUILT_IN_DURATIONS = [46, 79];

function builtInMeaning(id: number): Meaning {
  if (BUILT_IN_DURATIONS.includes(id)) return "duration";
  if (BUILT_IN_TIMES.includes(id)) return "time";
  return BUILT_IN_MOMENTS.some(([first, last]) => id >= first && id <= last) ? "date" : "number";
}

/** Reads a format such as `#,##0.00 "days"` or `[$-409]d\-mmm`. */
export function meaningOf(format: string): Meaning {
  const code = format.slice(0, 1024).replace(/"[^"]*"|[\\_*]./g, "");
  if (/\[(h+|m+|s+)\]/i.test(code)) return "duration";
  const [positive] = code.replace(/\[[^\]]*\]|general/gi, "").split(";");
  // A digit placeholder, other than after seconds, gives away a number with an unquoted unit.
  if (!/[dmyhs]/i.test(positive) || /[0#?]/.test(positive.replace(/s[.,]0+/i, ""))) return "number";
  if (/[hs]/i.test(positive) && !/[dy]/i.test(positive)) return "time";
  return /UTC"?$/.test(format.replaceAll("\\", "").split(";")[0]) ? "utc" : "date";
}

/** The meaning of each cell style, by its index. */
export async function readStyles(archive: Archive, part: string): Promise<Meaning[]> {
  const custom = new Map<number, Meaning>(), formatIds: number[] = [];
  let list = "";
  await readXml(archive, part, {
    open(name, { numFmtId, formatCode }): void {
      if (name === "numFmts" || name === "cellXfs") list = name;
      if (name === "numFmt" && list === "numFmts") {
        custom.set(Number(numFmtId), meaningOf(formatCode ?? ""));
      }
      if (name === "xf" && list === "cellXfs") formatIds.push(Number(numFmtId ?? 0));
      if (formatIds.length + custom.size > MAX_STYLES) {
        throw tooLarge(archive.path, "it has more than a million styles");
      }
    },
    close(name: string): void {
      if (name === list) list = "";
    },
  });
  return formatIds.map((id) => custom.get(id) ?? builtInMeaning(id));
}
