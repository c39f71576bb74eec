import type { CodeEntry } from "./code-entry.ts";

/** Codes of joins, melt, pivot and nested requests. */
export type ReshapeCode =
  | "PULSE_JOIN_TOO_LARGE"
  | "PULSE_JOIN_TYPE_MISMATCH"
  | "PULSE_MELT_TYPE_MISMATCH"
  | "PULSE_PIVOT_DUPLICATE_CELL"
  | "PULSE_PIVOT_TOO_WIDE"
  | "PULSE_REQUEST_TOO_DEEP"
  | "PULSE_RESHAPE_NAME_COLLISION"
  | "PULSE_RESHAPE_PRECISION_LOSS"
  | "PULSE_RESHAPE_ZONE_ASSUMED";

export const RESHAPE_CODES: Readonly<Record<ReshapeCode, CodeEntry>> = {
  PULSE_JOIN_TOO_LARGE: {
    message: "A join would multiply the rows beyond the limit.",
    action: "FIX_REQUEST",
    hint: "Add the keys that tell the rows apart to `on`, or group or filter a side first.",
  },
  PULSE_JOIN_TYPE_MISMATCH: {
    message: "The two fields of a join key hold values that can never be equal.",
    action: "REPLACE_FIELD",
    hint: "Import both with one type (--schema), or convert one with ATTR_FORMULA " +
      "in a nested request: string(), int() or date().",
  },
  PULSE_MELT_TYPE_MISMATCH: {
    message: "The fields to melt hold values that one column cannot.",
    action: "REPLACE_FIELD",
    hint: "List only numbers, only text or only dates and timestamps in `value_fields`.",
  },
  PULSE_PIVOT_DUPLICATE_CELL: {
    message: "More than one row belongs in one cell of a pivot.",
    action: "FIX_REQUEST",
    hint: "Group by the fields of `index` and `columns` and pivot an aggregation, " +
      "or add a field to `index`.",
  },
  PULSE_PIVOT_TOO_WIDE: {
    message: "A pivot would have more columns or cells than the limit.",
    action: "FIX_REQUEST",
    hint: "Put the field with fewer values in `columns`, or filter or group it coarser.",
  },
  PULSE_REQUEST_TOO_DEEP: {
    message: "Requests are nested in one another beyond the limit.",
    action: "FIX_REQUEST",
    hint: "Write an inner result to a file with `outputs`, and read that file.",
  },
  PULSE_RESHAPE_NAME_COLLISION: {
    message: "A join, a melt or a pivot would give two columns one name.",
    action: "FIX_REQUEST",
    hint: "Rename one: `as` in a join, `name` or `value` in a melt, `label` before a pivot.",
  },
  PULSE_RESHAPE_PRECISION_LOSS: {
    message: "Exact numbers were rounded, because they share a column with floats.",
    action: "FIX_REQUEST",
    hint: "Keep the exact field apart from the floats: melt it alone, or join with `as`.",
  },
  PULSE_RESHAPE_ZONE_ASSUMED: {
    message: "Timestamps without a zone met timestamps in UTC, and were taken to be in UTC.",
    action: "FIX_INPUT",
    hint: "If they are local times, import them with their offset.",
  },
};
