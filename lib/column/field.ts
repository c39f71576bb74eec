import type { Dictionary } from "./dictionary.ts";
import { type FieldType, type Kind, nullableName, type TypeName, typeNamed } from "./field-type.ts";
import { GrowingDictionary } from "./growing-dictionary.ts";

/** The name and type of a column, as plain data. */
export interface FieldInfo {
  readonly name: string;
  readonly type: TypeName;
  /** Decimals only: the number of digits, and how many of them follow the point. */
  readonly precision?: number;
  readonly scale?: number;
  /** Timestamps only: true for UTC, false for no zone. */
  readonly utc?: boolean;
}

/** A column of a table. A text field has one dictionary for all of its batches. */
export interface Field extends FieldInfo {
  readonly description?: string;
  readonly dictionary?: Dictionary;
}

/** A field whose labels are added as rows are produced. */
export interface GrowingField extends Field {
  readonly dictionary: GrowingDictionary;
}

export function typeOf(field: FieldInfo): FieldType {
  return typeNamed(field.type);
}

export function kindOf(field: FieldInfo): Kind {
  return typeNamed(field.type).kind;
}

export function infoOf({ name, type, precision, scale, utc }: FieldInfo): FieldInfo {
  return {
    name,
    type,
    ...(precision !== undefined && { precision, scale }),
    ...(utc !== undefined && { utc }),
  };
}

/** A field that holds values of `source`, or null, under another name. */
export function nullableCopy(source: Field, name: string): Field {
  return {
    ...infoOf(source),
    name,
    type: nullableName(source.type),
    dictionary: source.dictionary,
  };
}

export function floatField(name: string): Field {
  return { name, type: "nullable_f64" };
}

export function textField(name: string): GrowingField {
  return { name, type: "nullable_categorical_u32", dictionary: new GrowingDictionary() };
}

/** The kinds that arithmetic takes. Booleans count as 0 and 1. */
export const NUMERIC_KINDS: readonly Kind[] = ["integer", "float", "decimal", "boolean"];

/** The kinds that have an order. */
export const ORDERED_KINDS: readonly Kind[] = [...NUMERIC_KINDS, "date", "timestamp", "text"];
