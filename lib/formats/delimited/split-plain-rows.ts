import { inReach, type Kernel } from "../../wasm/arena.ts";
import type { Dialect } from "./dialect.ts";
import { counts, splitter } from "./split-kernel.ts";

/** A block while it is being filled. */
export interface Filling {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** Column after column, each with `pitch` integers. */
  readonly bounds: Int32Array;
  readonly pitch: number;
  readonly lines: Uint32Array;
  rows: number;
  /** The line of the next row. */
  line: number;
}

const kernels = new Map<string, Kernel>();

/**
 * Splits rows from `at` for as long as they are ordinary: with the table's count of cells, and no
 * stray quotes or control characters. It takes those that start before `stop` and end before `end`,
 * where there must be a line feed, and returns where the first other row starts.
 */
export function splitPlainRows(
  filling: Filling,
  at: number,
  stop: number,
  end: number,
  { delimiter, width, spareCells }: Pick<Dialect, "delimiter" | "width" | "spareCells">,
): number {
  const { bytes, bounds, pitch, lines } = filling, key = `${delimiter} ${spareCells > 0}`;
  if (!inReach(bytes) || !inReach(bounds) || !inReach(lines)) return at;
  if (!kernels.has(key)) kernels.set(key, splitter(delimiter, spareCells > 0));
  const text = bytes.byteOffset;
  counts[0] = filling.rows;
  counts[1] = filling.line;
  const next = kernels.get(key)!(
    text,
    text + at,
    text + stop,
    text + end,
    bounds.byteOffset,
    4 * pitch,
    width,
    lines.byteOffset,
    lines.length,
  );
  filling.rows = counts[0];
  filling.line = counts[1];
  return next - text;
}
