import type { Slot } from "../codec/layout.ts";
import type { Dictionary } from "../column/dictionary.ts";
import { type FieldInfo, infoOf, kindOf } from "../column/field.ts";
import type { CallContext } from "../threads/call-context.ts";
import { withSource } from "./source.ts";

export interface DictionaryInfo {
  readonly total_entries: number;
  readonly truncated: boolean;
  /** In the order in which they were first seen. */
  readonly entries: string[];
}

export interface InspectedField extends FieldInfo {
  readonly byte_offset: number;
  readonly bit_position: number;
  readonly description: string;
  /** `synthesized` if the file has no description for the field. */
  readonly description_source: "schema" | "synthesized";
  readonly dictionary?: DictionaryInfo;
}

/** What the header of a cohort says. */
export interface Inspection {
  readonly field_count: number;
  readonly record_count: number;
  readonly fields: InspectedField[];
}

const LABELS_SHOWN = 100;

export function inspect(
  filename: string,
  fullDictionaries: boolean,
  context: CallContext,
): Promise<Inspection> {
  return withSource({ filename }, context, ({ table: { header, rowCount } }) => ({
    field_count: header.slots.length,
    record_count: rowCount,
    fields: header.slots.map((slot) => describe(slot, fullDictionaries ? Infinity : LABELS_SHOWN)),
  }));
}

function describe({ field, byteOffset, bitPosition }: Slot, labels: number): InspectedField {
  const { name, description, dictionary } = field;
  return {
    ...infoOf(field),
    byte_offset: byteOffset,
    bit_position: bitPosition,
    description: description ||
      `${kindOf(field) === "text" ? "Categorical" : "Numeric"} field: ${name}`,
    description_source: description ? "schema" : "synthesized",
    ...dictionary && { dictionary: listLabels(dictionary, labels) },
  };
}

function listLabels(dictionary: Dictionary, most: number): DictionaryInfo {
  const entries = [...dictionary.texts().take(most)];
  return { total_entries: dictionary.size, truncated: dictionary.size > most, entries };
}
