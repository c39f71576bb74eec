import { Field as ArrowField } from "apache-arrow/schema";
import * as arrow from "apache-arrow/type";
import { MAX_PRECISION } from "../../column/decimal.ts";
import { type Field, typeOf } from "../../column/field.ts";
import type { FixedFormat } from "../columnar/write-values.ts";
import { DESCRIPTION_KEY } from "./schema.ts";

/** How the values of a field are written. */
export interface StoredType {
  readonly field: ArrowField;
  readonly format: FixedFormat | "bits" | "labels";
}

export function storedTypeOf(field: Field): StoredType {
  const [format, type] = describe(field), metadata = new Map<string, string>();
  if (field.description) metadata.set(DESCRIPTION_KEY, field.description);
  return { field: new ArrowField(field.name, type, true, metadata), format };
}

function describe(field: Field): [StoredType["format"], arrow.DataType] {
  const { kind, storage } = typeOf(field);
  switch (kind) {
    case "boolean":
      return ["bits", new arrow.Bool()];
    case "float":
      return storage === "f32" ? ["f32", new arrow.Float32()] : ["f64", new arrow.Float64()];
    case "date":
      return ["i32", new arrow.DateDay()];
    case "timestamp":
      return ["i64", new arrow.TimestampMicrosecond(field.utc ? "UTC" : null)];
    case "decimal":
      return ["i128", new arrow.Decimal(field.scale!, field.precision!, 128)];
    // Not a dictionary: one that grows needs deltas, which many readers refuse.
    case "text":
    case "json":
      return ["labels", new arrow.Utf8()];
    case "integer": {
      if (storage === "i128") return ["i128", new arrow.Decimal(0, MAX_PRECISION, 128)];
      const bits = Math.max(8, Number(storage.slice(1))) as 8 | 16 | 32 | 64;
      return [`i${bits}`, new arrow.Int(storage.startsWith("i"), bits)];
    }
  }
}
