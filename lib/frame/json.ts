/** A frame as JSON, with the types that JSON's values do not tell. */

import * as v from "valibot";
import { rowsOf } from "../column/rows.ts";
import { messageOf, pulseError } from "../errors/pulse-error.ts";
import { quote } from "../errors/wording.ts";
import { checkShape, objectOf } from "../request/shape.ts";
import { fromColumns, fromRecords, splitRecords } from "./build.ts";
import { columnTypeOf } from "./cells.ts";
import { setIndex } from "./labels.ts";
import { EMPTY, scopeOf, type Sheet } from "./sheet.ts";
import type { ColumnType, FrameJSON } from "./types.ts";

const headShape = objectOf({
  schema: v.array(objectOf({ name: v.string(), type: v.string() })),
  index: v.optional(v.array(v.string()), []),
});

export function toJSON({ table, index, metadata }: Sheet): FrameJSON {
  return {
    schema: table.fields.map((field) => ({ name: field.name, type: columnTypeOf(field) })),
    index: [...index],
    metadata: { ...metadata },
    data: rowsOf(table, table.fields),
  };
}

export function fromJSON(given: unknown): Sheet {
  const json = typeof given === "string" ? parse(given) : given;
  if (Array.isArray(json)) return fromRecords(json, {}, "fromJSON");
  const { data, metadata, ...head } = Object(json), scope = scopeOf(EMPTY, "fromJSON");
  const { schema, index } = checkShape(headShape, head, ["fromJSON"]);
  const { length, columns } = splitRecords(data, scope.at("data"));
  const types = Object.fromEntries(schema.map(({ name, type }) => [name, type as ColumnType]));
  const stray = columns.keys().find((name) => !Object.hasOwn(types, name));
  if (stray !== undefined) throw scope.at("data").error(`${quote(stray)} is not in the schema`);
  const entries = schema.map(({ name }) => [name, columns.get(name) ?? Array(length)] as const);
  return withMetadata(setIndex(fromColumns(entries, types, "fromJSON"), index), metadata ?? {});
}

/** A key set to null is removed. */
export function withMetadata(sheet: Sheet, changes: Readonly<Record<string, unknown>>): Sheet {
  const entries = Object.entries({ ...sheet.metadata, ...changes })
    .filter(([, text]) => text !== null && text !== undefined)
    .map(([key, text]) => [key, checkShape(v.string(), text, ["metadata", key])]);
  return { ...sheet, metadata: Object.fromEntries(entries) };
}

/** `JSON.parse` alone would round a long integer. */
function parse(text: string): unknown {
  const keepDigits = (_: string, value: unknown, { source = "" } = {}): unknown =>
    typeof value === "number" && !Number.isSafeInteger(value) && /^-?\d+$/.test(source)
      ? BigInt(source)
      : value;
  try {
    return JSON.parse(text.replace(/^\ufeff/, ""), /\d{16}/.test(text) ? keepDigits : undefined);
  } catch (error) {
    const hint = "Pass JSON text. To read a file, use Frame.read.";
    throw pulseError("DATA_PARSE", `fromJSON: ${quote(messageOf(error))}`, {}, hint);
  }
}
