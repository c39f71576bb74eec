/** The schema that a user gives, and the one that an import reports. */

import { type StoredTypeName, typeNamed } from "../column/field-type.ts";
import type { Field } from "../column/field.ts";
import { encodeDescription } from "../codec/write-header.ts";
import type { Diagnostic } from "../errors/diagnostic.ts";
import { didYouMean, nearest } from "../errors/nearest.ts";
import { throwIfAny } from "../errors/pulse-error.ts";
import { quote } from "../errors/wording.ts";
import { diagnosticAt } from "../request/json-path.ts";
import type { SchemaField } from "./jobs.ts";

/** `ifPresent` serves one file of a glob, which need not have every column. */
export type Schema = ReadonlyMap<string, SchemaField & { readonly ifPresent?: true }>;

const CODE = "PULSE_IMPORT_SCHEMA_INVALID";

/** Checks a schema that may have come from JSON, and gives its entries by name. */
export async function checkSchema(document: unknown): Promise<Schema> {
  if (document === undefined) return new Map();
  const entries = (await import("./schema-shape.ts")).checkEntries(document);
  const schema = new Map<string, SchemaField>(), problems: Diagnostic[] = [];
  entries.forEach((entry, index) => {
    const fault = schema.has(entry.name) ? `repeats ${quote(entry.name)}` : faultOf(entry);
    if (fault) problems.push(diagnosticAt(["schema", index], CODE, fault));
    encodeDescription(entry);
    schema.set(entry.name, entry);
  });
  throwIfAny(problems);
  return schema;
}

function faultOf({ type, precision, scale }: SchemaField): string | undefined {
  if (typeNamed(type).kind !== "decimal") {
    return (precision ?? scale) === undefined ? undefined : `${type} has no precision or scale`;
  }
  return scale! > precision! ? "the scale is larger than the precision" : undefined;
}

/** Throws unless every entry of the schema names a column. */
export function matchSchema(schema: Schema, names: readonly string[]): void {
  const known = new Set(names);
  throwIfAny([...schema.keys()].flatMap((name, index) => {
    if (known.has(name) || schema.get(name)!.ifPresent) return [];
    const suggestion = nearest(name, names);
    const message = `the source has no column ${quote(name)}${didYouMean(suggestion)}`;
    return diagnosticAt(["schema", index, "name"], CODE, message, { suggestion });
  }));
}

export function schemaOf(fields: readonly Field[]): SchemaField[] {
  return fields.map(({ name, type, description = "", precision, scale }) => ({
    name,
    type: type as StoredTypeName,
    description,
    ...(precision !== undefined && { precision, scale }),
  }));
}
