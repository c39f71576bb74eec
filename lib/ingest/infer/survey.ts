import type { Dictionary } from "../../column/dictionary.ts";
import { type Kind, typeNamed } from "../../column/field-type.ts";
import { MOMENT, NUMBER, TEXT } from "../../formats/cell-sink.ts";
import { CellReader } from "../readings/cell-reader.ts";
import { unitOf } from "../readings/number-reading.ts";
import type { Style } from "../readings/reading.ts";
import { type Conventions, numberStyles, timeStyles } from "../readings/styles.ts";
import type { ColumnPlan } from "./column-plan.ts";

/** The styles that a column of `kind`, or of any kind, may have, given one of its cells. */
export function candidateStyles(cell: string, conventions: Conventions, kind?: Kind): Style[] {
  const { decimal, dateFormat } = conventions, declared = kind !== undefined;
  const numbers = numberStyles(unitOf(cell.trim()), declared, decimal);
  const booleans: Style[] = [{ family: "boolean", declared }];
  switch (kind) {
    case undefined:
      return [
        ...timeStyles(["date", "local", "utc", "mixed"], dateFormat),
        ...numbers,
        ...booleans,
      ];
    case "date":
      return timeStyles(["date"], dateFormat);
    case "timestamp":
      return timeStyles(["local", "utc", "mixed"], dateFormat);
    case "boolean":
      return booleans;
    case "text":
      return [];
    default:
      return numbers;
  }
}

/**
 * Rules out styles as it meets the distinct cells of a column. Under a schema, a cell that no style
 * reads is passed over: it is a fault of its row, and says nothing about the column.
 */
export class Survey {
  readonly #plan: ColumnPlan;
  readonly #kind: Kind | undefined;
  readonly #conventions: Conventions;
  readonly #nulls: CellReader;
  /** Unset until there is a cell other than null. */
  #survivors: CellReader[] | undefined;

  constructor(plan: ColumnPlan, conventions: Conventions) {
    this.#plan = plan;
    this.#kind = plan.declared && typeNamed(plan.declared.type).kind;
    this.#conventions = conventions;
    this.#nulls = new CellReader({ family: "boolean", declared: false }, conventions);
    if (this.#kind === "text") this.#survivors = [];
  }

  get onlyNulls(): boolean {
    return this.#survivors === undefined;
  }

  meet(labels: Dictionary, firstId: number): void {
    for (let id = firstId; id < labels.size && this.#survivors?.length !== 0; id++) {
      if (this.#survivors === undefined && Number.isNaN(this.#nulls.readLabel(labels, id))) {
        continue;
      }
      const before = this.#survivors ?? this.#candidates(labels.text(id));
      const after = before.filter((reader) => reader.readLabel(labels, id) !== undefined);
      if (after.length > 0 || this.#kind === undefined) this.#survivors = after;
    }
  }

  /**
   * The narrowest style that reads every cell, followed by its rival if the cells leave the decimal
   * mark or the order of day and month open. `kinds` has a bit for each `CellKind` in the column.
   */
  leaders(kinds: number): Style[] {
    const styles = (this.#survivors ?? []).map(({ reading }) => reading.style)
      .filter((style) => this.#suits(style, kinds));
    if (styles.length === 0 || choiceIn(styles[0]) === "") return styles.slice(0, 1);
    const rival = styles.find((style) =>
      style.family === styles[0].family && choiceIn(style) !== choiceIn(styles[0])
    );
    return rival ? [styles[0], rival] : [styles[0]];
  }

  #candidates(cell: string): CellReader[] {
    const { checked } = this.#plan, conventions = this.#conventions;
    return (checked?.style ? [checked.style] : candidateStyles(cell, conventions, this.#kind))
      .map((style) => new CellReader(style, conventions));
  }

  #suits(style: Style, kinds: number): boolean {
    if (style.family === "time") return true;
    if (style.family === "pattern") return !(kinds & 1 << MOMENT);
    if (kinds === 1 << TEXT) return this.#kind !== undefined;
    const point = kinds & 1 << NUMBER && this.#conventions.decimal !== ",";
    return !(point && choiceIn(style) === ",");
  }
}

function choiceIn(style: Style): string {
  return style.family === "number" ? style.mark : style.family === "time" ? style.order : "";
}
