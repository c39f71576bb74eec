/**
 * The schema of an Arrow file. It is read through apache-arrow's FlatBuffers accessors, because its
 * `Schema` gives columns of one name the same type and trusts every count.
 */

import { Endianness } from "apache-arrow/fb/endianness";
import type { Field } from "apache-arrow/fb/field";
import type { Schema } from "apache-arrow/fb/schema";
import { Type } from "apache-arrow/fb/type";
import { countOf, MAX_NESTING, type Source } from "../columnar/source.ts";
import type { TimeUnit } from "../columnar/timestamps.ts";

export const MAGIC = "ARROW1";
/** The word before the length of a message. */
export const CONTINUATION = -1;
export const DESCRIPTION_KEY = "description";

export interface ArrowField {
  readonly name: string;
  readonly type: Type;
  readonly children: readonly ArrowField[];
  readonly metadata: ReadonlyMap<string, string>;
  /** If set, batches hold indices, and the rest of the field describes the dictionary's values. */
  readonly dictionary?: { readonly id: bigint; readonly bits: number; readonly signed: boolean };
  /** Points an accessor of the right class at the parameters of the type. */
  parameters<Accessor>(accessor: Accessor): Accessor;
}

/** The items of a FlatBuffers vector, which cannot outnumber the bytes that hold it. */
export function itemsOf<T>(length: number, bytes: number, item: (index: number) => T | null): T[] {
  if (countOf(length, "the length of a list") > bytes / 4) throw new RangeError();
  return Array.from({ length }, (_, index) => item(index)!);
}

export function fieldsOf(source: Source, schema: Schema): ArrowField[] {
  if (schema.endianness() !== Endianness.Little) throw source.unsupported("big-endian byte order");
  const bytes = schema.bb!.capacity();
  // Tables can be shared, so a few bytes could otherwise describe a vast tree.
  let allowance = bytes * 16;
  const spend = (amount: number): void => {
    if ((allowance -= amount) < 0) throw new Error("the schema repeats itself");
  };
  const textOf = (text: string | null): string => {
    spend(16 + (text?.length ?? 0));
    return text ?? "";
  };

  const fieldOf = (field: Field, depth: number): ArrowField => {
    if (depth > MAX_NESTING) throw source.unsupported(`more than ${MAX_NESTING} nested types`);
    const encoding = field.dictionary(), index = encoding?.indexType();
    const pairs = itemsOf(field.customMetadataLength(), bytes, (i) => field.customMetadata(i));
    return {
      name: textOf(field.name()),
      type: field.typeType(),
      children: itemsOf(
        field.childrenLength(),
        bytes,
        (i) => fieldOf(field.children(i)!, depth + 1),
      ),
      metadata: new Map(pairs.map((pair) => [textOf(pair.key()), textOf(pair.value())])),
      dictionary: encoding
        ? { id: encoding.id(), bits: index?.bitWidth() ?? 32, signed: index?.isSigned() ?? true }
        : undefined,
      parameters: (accessor) => field.type(accessor),
    };
  };
  return itemsOf(schema.fieldsLength(), bytes, (i) => fieldOf(schema.fields(i)!, 0));
}

/** The field as its dictionary's values have it. */
export function valuesOf(field: ArrowField): ArrowField {
  return { ...field, dictionary: undefined };
}

export function isPlainStruct(field: ArrowField): boolean {
  return field.type === Type.Struct_ && field.dictionary === undefined && field.children.length > 0;
}

export function timeUnitOf(type: { unit(): number }): TimeUnit {
  const unit = ([0, 3, 6, 9] as const)[type.unit()];
  if (unit === undefined) throw new Error("a unit of time is unknown");
  return unit;
}
