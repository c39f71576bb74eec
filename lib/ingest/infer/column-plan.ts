import { typeNamed } from "../../column/field-type.ts";
import type { FieldInfo } from "../../column/field.ts";
import type { SchemaField } from "../jobs.ts";
import type { Style } from "../readings/reading.ts";

/** How a pass over the source treats a column. What one pass finds out goes into the next. */
export interface ColumnPlan {
  readonly name: string;
  readonly declared?: SchemaField;
  /** Every cell is kept as it is spelt. */
  readonly asLabels?: boolean;
  /** Every row is checked against the schema, since some do not fit it. */
  readonly checked?: Check;
}

export interface Check {
  readonly field: FieldInfo;
  /** None for text. */
  readonly style: Style | undefined;
}

export function firstPlan(name: string, declared: SchemaField | undefined): ColumnPlan {
  const scaleIsOpen = declared !== undefined && typeNamed(declared.type).kind === "decimal" &&
    declared.scale === undefined;
  return { name, declared, asLabels: scaleIsOpen };
}

/** The style that gives the values of a declared type, from the one that its cells have. */
export function styleAsDeclared(style: Style, declared: SchemaField | undefined): Style {
  if (declared === undefined || style.family !== "number") return style;
  const { kind } = typeNamed(declared.type);
  return kind === "float" ? style : { ...style, scale: declared.scale ?? style.scale ?? 0 };
}
