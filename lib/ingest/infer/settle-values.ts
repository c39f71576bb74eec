/** Settles a column of numbers, booleans or dates. */

import { MAX_PRECISION } from "../../column/decimal.ts";
import type { Dictionary } from "../../column/dictionary.ts";
import type { Field } from "../../column/field.ts";
import type { Cells } from "../../formats/delimited/cells.ts";
import { CellReader } from "../readings/cell-reader.ts";
import { givesFloats, type Style } from "../readings/reading.ts";
import { extentOf, joinExtents } from "../spill/extent.ts";
import { fits, narrowed } from "../spill/narrow.ts";
import type { Settled } from "../spill/write-records.ts";
import type { ColumnPlan } from "./column-plan.ts";
import type { Evidence } from "./evidence.ts";

export interface SettledValues extends Settled {
  readonly markers: number;
  readonly excessDigits: boolean;
}

/** The field of a column, before its values narrow it. */
export function widestField({ name, declared }: ColumnPlan, style: Style): Field {
  const description = declared?.description;
  if (style.family === "boolean") {
    return { name, description, type: declared?.type ?? "nullable_bool" };
  }
  if (style.family === "number") {
    const type = declared?.type ?? (givesFloats(style) ? "nullable_f64" : "nullable_i128");
    if (!type.endsWith("decimal128")) return { name, description, type };
    const precision = declared!.precision ?? MAX_PRECISION;
    return { name, description, type, precision, scale: style.scale };
  }
  if (style.clock === "date") return { name, description, type: declared?.type ?? "nullable_date" };
  const type = declared?.type ?? "nullable_timestamp";
  return { name, description, type, utc: style.clock !== "local" };
}

/** None if some cell does not fit the declared type. */
export function settleValues(evidence: Evidence, style: Style): SettledValues | undefined {
  const { plan, column, parts } = evidence, reader = new CellReader(style, evidence.conventions);
  const meanings = evidence.labels
    .map((labels) => reader.readAll(cellsOf(labels), new Float64Array(labels.size)));
  if (meanings.includes(undefined)) return undefined;
  const extent = meanings.map((meaning) => extentOf(meaning!)).reduce(joinExtents, evidence.extent);
  const widest = widestField(plan, style);
  if (plan.declared && !plan.checked && !fits(widest, extent)) return undefined;
  return {
    field: plan.declared ? widest : narrowed(widest, extent),
    column,
    meanings,
    markers: parts.reduce((all, part) => all | part.markers, reader.markers),
    excessDigits: reader.reading.excessDigits || parts.some((part) => part.excessDigits),
  };
}

/** The labels as a column, in the order of their ids. */
function cellsOf(labels: Dictionary): Cells {
  const { bytes, offsets } = labels.entries();
  const bounds = new Int32Array(offsets.buffer, offsets.byteOffset, offsets.length);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return { bytes, view, bounds, first: 0, stride: 1 };
}
