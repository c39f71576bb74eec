import type { Dictionary } from "../../column/dictionary.ts";
import type { Style } from "../readings/reading.ts";
import type { Conventions } from "../readings/styles.ts";
import { type Extent, joinExtents, NO_VALUES } from "../spill/extent.ts";
import type { Piece } from "../spill/write-records.ts";
import type { ColumnPlan } from "./column-plan.ts";
import { type ColumnPart, labelsOf } from "./column-reader.ts";
import { Survey } from "./survey.ts";
import type { TablePart } from "./table-reader.ts";

/** A run of rows that has been read. */
export interface ReadPiece extends Piece, TablePart {
  /** What turns its lines into those of the source. */
  readonly firstLine: number;
}

/** All that the pieces have shown of one column. */
export class Evidence {
  readonly parts: readonly ColumnPart[];
  readonly labels: readonly Dictionary[];
  readonly extent: Extent;
  readonly kinds: number;
  readonly onlyNulls: boolean;
  /** As `Survey` gives them. */
  readonly leaders: readonly Style[];

  constructor(
    readonly plan: ColumnPlan,
    readonly column: number,
    readonly pieces: readonly ReadPiece[],
    readonly conventions: Conventions,
  ) {
    this.parts = pieces.map((piece) => piece.columns[column]);
    this.labels = this.parts.map(labelsOf);
    this.extent = this.parts.map((part) => part.extent).reduce(joinExtents, NO_VALUES);
    this.kinds = this.parts.reduce((all, part) => all | part.kinds, 0);
    const survey = new Survey(plan, conventions);
    for (const labels of this.labels) survey.meet(labels, 0);
    this.onlyNulls = survey.onlyNulls;
    this.leaders = survey.leaders(this.kinds);
  }

  /** The first cell among the labels that `wanted` picks, and its line. */
  find(
    wanted: (labels: Dictionary, id: number) => boolean,
  ): { value: string; line: number } | undefined {
    for (const [piece, labels] of this.labels.entries()) {
      for (let id = 0; id < labels.size; id++) {
        if (!wanted(labels, id)) continue;
        const line = this.pieces[piece].firstLine + this.parts[piece].labelLines[id];
        return { value: labels.text(id), line };
      }
    }
    return undefined;
  }

  hasByte(byte: number): boolean {
    return this.find((labels, id) => labels.bytesOf(id).includes(byte)) !== undefined;
  }
}
