import { grown } from "../../column/buffers.ts";
import { NO_TAILS } from "../../column/column.ts";
import { type Dictionary, type Entries, FixedDictionary } from "../../column/dictionary.ts";
import { GrowingDictionary } from "../../column/growing-dictionary.ts";
import { UNTYPED } from "../../formats/cell-sink.ts";
import type { Cells } from "../../formats/delimited/cells.ts";
import type { Arena } from "../../wasm/arena.ts";
import { internCells } from "../kernels/label-kernel.ts";
import { CellReader } from "../readings/cell-reader.ts";
import { givesFloats, type Style } from "../readings/reading.ts";
import type { Conventions } from "../readings/styles.ts";
import { type Extent, joinExtents, NO_VALUES } from "../spill/extent.ts";
import type { SpillWriter } from "../spill/spill.ts";
import { type ColumnPlan, styleAsDeclared } from "./column-plan.ts";
import { Survey } from "./survey.ts";

/** Ninety years of days. */
const FEW_LABELS = 1 << 15;

/** What a run of rows has shown of one column, as data that can cross threads. */
export interface ColumnPart {
  /** The distinct cells of the blocks that were spilled as labels, and the first line of each. */
  readonly entries: Entries;
  readonly labelLines: Uint32Array;
  /** The same labels, if they are the first and were gathered on this thread. Others may be added. */
  readonly dictionary?: GrowingDictionary;
  /** How the other blocks were read. */
  readonly styles: readonly Style[];
  /** Of those blocks, and the empty cells of all. */
  readonly extent: Extent;
  readonly markers: number;
  readonly excessDigits: boolean;
  /** A bit for each `CellKind`. */
  readonly kinds: number;
}

export function labelsOf({ entries, labelLines }: ColumnPart): Dictionary {
  return new FixedDictionary(labelLines.length, () => entries);
}

/** Dates and booleans repeat, and finding a label is faster than reading it in any spelling. */
function hasFewValues(style: Style): boolean {
  return style.family === "boolean" || (style.family !== "number" && style.clock === "date");
}

/**
 * Spills the cells of a column block by block. A block is kept as labels until the labels so far
 * leave one style; later blocks are read in that style, and one that breaks it is labels again.
 * So the labels alone hold all the evidence for the column's type.
 */
export class ColumnReader {
  kinds = 1 << UNTYPED;
  extent = NO_VALUES;
  readonly #plan: ColumnPlan;
  readonly #conventions: Conventions;
  readonly #survey: Survey;
  readonly #labels: GrowingDictionary;
  readonly #used = new Set<CellReader>();
  #labelLines = new Uint32Array(0);
  #surveyed = 0;
  #reader: CellReader | undefined;

  constructor(plan: ColumnPlan, conventions: Conventions, arena: Arena) {
    this.#labels = new GrowingDictionary(arena);
    this.#plan = plan;
    this.#conventions = conventions;
    this.#survey = new Survey(plan, conventions);
  }

  /** `values` is room for the rows of the block. */
  read(cells: Cells, lines: Uint32Array, values: Float64Array, spill: SpillWriter): void {
    const reader = this.#reader ??= this.#provenReader(), typed = reader?.readAll(cells, values);
    if (reader && typed) {
      this.#used.add(reader);
      const content = givesFloats(reader.reading.style) ? "floats" : "integers";
      this.extent = joinExtents(this.extent, spill.add(typed, content));
    } else {
      this.#reader = undefined;
      this.#intern(cells, lines, values);
      const { nulls } = spill.add({ values, tails: NO_TAILS }, "labels");
      if (nulls) this.extent = { ...this.extent, nulls };
    }
  }

  finish(leads: boolean): ColumnPart {
    const used = [...this.#used], dictionary = leads ? this.#labels.movedOut() : undefined;
    return {
      entries: dictionary?.entries() ?? this.#labels.copyEntries(),
      labelLines: this.#labelLines.subarray(0, this.#labels.size),
      dictionary,
      styles: used.map(({ reading }) => reading.style),
      extent: this.extent,
      markers: used.reduce((all, { markers }) => all | markers, 0),
      excessDigits: used.some(({ reading }) => reading.excessDigits),
      kinds: this.kinds,
    };
  }

  #provenReader(): CellReader | undefined {
    if (this.#plan.asLabels) return undefined;
    this.#survey.meet(this.#labels, this.#surveyed);
    this.#surveyed = this.#labels.size;
    const leaders = this.#survey.leaders(this.kinds);
    if (leaders.length !== 1) return undefined;
    if (hasFewValues(leaders[0]) && this.#labels.size < FEW_LABELS) return undefined;
    return new CellReader(styleAsDeclared(leaders[0], this.#plan.declared), this.#conventions);
  }

  #intern(cells: Cells, lines: Uint32Array, ids: Float64Array): void {
    let known = this.#labels.size;
    internCells(this.#labels, cells, ids);
    const { size } = this.#labels, labelLines = this.#labelLines = grown(this.#labelLines, size);
    for (let row = 0; known < size; row++) if (ids[row] === known) labelLines[known++] = lines[row];
  }
}
