/** Bytes that a word-wise read may look at beyond the last cell. */
export const PADDING = 16;

/**
 * The cells of one column in a run of rows, as UTF-8. Row `r` spans `bounds[i]` to `bounds[i + 1]`,
 * where `i = first + r * stride`. An empty cell ends where it starts, and the empty string, which
 * is a value, ends one byte before that.
 */
export interface Cells {
  readonly bytes: Uint8Array;
  /** Of the same bytes. */
  readonly view: DataView;
  readonly bounds: Int32Array;
  readonly first: number;
  readonly stride: number;
}

/** Rows of cells that have no type yet. */
export interface CellBlock {
  readonly rows: number;
  readonly columns: readonly Cells[];
  /** The line on which each row starts. */
  readonly lines: Uint32Array;
}

/** Why a row cannot be imported. */
export interface RowProblem {
  readonly line: number;
  /** From 0. */
  readonly column: number;
  readonly value: string;
  readonly cause: string;
  /** A way out other than mending or skipping the row. */
  readonly advice?: string;
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function textOf(bytes: Uint8Array, start: number, end: number): string {
  return end > start ? decoder.decode(bytes.subarray(start, end)) : "";
}
