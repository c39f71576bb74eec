import { MAX_PRECISION } from "../../column/decimal.ts";
import { type Field, typeOf } from "../../column/field.ts";
import type { FixedFormat } from "../columnar/write-values.ts";
import type { SchemaElement } from "./written-metadata.ts";

type Annotation = Omit<SchemaElement, "name">;

/** How the values of a field are written. */
export interface StoredType {
  readonly element: SchemaElement;
  readonly format: FixedFormat | "bits" | "labels";
  /** Whether the values are small enough to be ids, and so go through a dictionary. */
  readonly indexed: boolean;
}

export function storedTypeOf(field: Field): StoredType {
  const [format, annotation] = describe(field), { kind, bits } = typeOf(field);
  return {
    element: { name: field.name, repetition_type: "OPTIONAL", ...annotation },
    format,
    indexed: format === "labels" || (kind === "integer" && bits <= 16),
  };
}

function describe(field: Field): [StoredType["format"], Annotation] {
  const { kind, storage } = typeOf(field);
  switch (kind) {
    case "boolean":
      return ["bits", { type: "BOOLEAN" }];
    case "float":
      return storage === "f32" ? ["f32", { type: "FLOAT" }] : ["f64", { type: "DOUBLE" }];
    case "date":
      return ["i32", { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } }];
    case "timestamp":
      return ["i64", {
        type: "INT64",
        // The older annotation means UTC.
        converted_type: field.utc ? "TIMESTAMP_MICROS" : undefined,
        logical_type: { type: "TIMESTAMP", unit: "MICROS", isAdjustedToUTC: field.utc === true },
      }];
    case "decimal":
      return decimal(field.precision!, field.scale!);
    case "text":
      return ["labels", {
        type: "BYTE_ARRAY",
        converted_type: "UTF8",
        logical_type: { type: "STRING" },
      }];
    case "json":
      return ["labels", {
        type: "BYTE_ARRAY",
        converted_type: "JSON",
        logical_type: { type: "JSON" },
      }];
    case "integer": {
      if (storage === "i128") return decimal(MAX_PRECISION, 0);
      const bits = Math.max(8, Number(storage.slice(1))) as 8 | 16 | 32 | 64;
      const converted_type = storage.startsWith("u") ? `UINT_${bits}` as const : undefined;
      return bits === 64
        ? ["i64", { type: "INT64", converted_type }]
        : ["i32", { type: "INT32", converted_type }];
    }
  }
}

function decimal(precision: number, scale: number): [FixedFormat, Annotation] {
  const annotation: Annotation = {
    converted_type: "DECIMAL",
    precision,
    scale,
    logical_type: { type: "DECIMAL", precision, scale },
  };
  if (precision <= 9) return ["i32", { type: "INT32", ...annotation }];
  if (precision <= 18) return ["i64", { type: "INT64", ...annotation }];
  return ["i128be", { type: "FIXED_LEN_BYTE_ARRAY", type_length: 16, ...annotation }];
}
