/** The shape of a user's schema. It stands apart, as most imports have none and need no valibot. */

import * as v from "valibot";
import { MAX_PRECISION } from "../column/decimal.ts";
import { STORED_TYPES, type StoredTypeName } from "../column/field-type.ts";
import { checkShape, objectOf, wholeNumber } from "../request/shape.ts";
import type { SchemaField } from "./jobs.ts";

const ENTRIES = v.array(objectOf({
  name: v.string(),
  type: v.picklist(STORED_TYPES.map(({ name }) => name as StoredTypeName)),
  description: v.optional(v.string()),
  precision: v.optional(wholeNumber(1, MAX_PRECISION)),
  scale: v.optional(wholeNumber(0, MAX_PRECISION)),
}));

export function checkEntries(document: unknown): SchemaField[] {
  return checkShape(ENTRIES, document, ["schema"], "PULSE_IMPORT_SCHEMA_INVALID");
}
