import type { LogicalType, SchemaElement } from "hyparquet";
import { type Conversion, unchanged } from "../columnar/conversion.ts";
import { decimals } from "../columnar/decimals.ts";
import { durations, formatInterval, timesOfDay } from "../columnar/durations.ts";
import { speltBytes, text, uuids } from "../columnar/text.ts";
import { countOf, type Place } from "../columnar/source.ts";
import { julianTimestamps, timestamps, type TimeUnit } from "../columnar/timestamps.ts";

const UNITS = { MILLIS: 3, MICROS: 6, NANOS: 9 } as const;

const WIDTHS = { BOOLEAN: 1, INT32: 4, INT64: 8, INT96: 12, FLOAT: 4, DOUBLE: 8 } as const;

/** The bytes in each decoded value, unless they vary. A boolean is decoded to one byte. */
export function valueWidth({ type, type_length }: SchemaElement): number | undefined {
  if (type === "BYTE_ARRAY") return undefined;
  if (type !== "FIXED_LEN_BYTE_ARRAY") return WIDTHS[type!];
  return countOf(type_length || undefined, "the length of a fixed-length value");
}

/** `durationUnit` is set if the file's Arrow schema calls the column a duration. */
export function conversionOf(
  place: Place,
  element: SchemaElement,
  durationUnit: TimeUnit | undefined,
): Conversion {
  const logical = element.logical_type?.type ? element.logical_type : olderType(element);
  switch (element.type!) {
    case "BOOLEAN":
      return unchanged("u8", "nullable_bool");
    case "FLOAT":
      return unchanged("f32", "nullable_f32");
    case "DOUBLE":
      return unchanged("f64", "nullable_f64");
    case "INT96":
      return julianTimestamps(place);
    case "INT32":
      return integers(place, "32", logical);
    case "INT64":
      return durationUnit === undefined
        ? integers(place, "64", logical)
        : durations(place, durationUnit);
    case "BYTE_ARRAY":
    case "FIXED_LEN_BYTE_ARRAY":
      return byteArrays(place, valueWidth(element), logical);
  }
}

function integers(place: Place, bits: "32" | "64", logical: LogicalType | undefined): Conversion {
  const signed = `i${bits}` as const;
  if (logical?.type === "DECIMAL") return decimals(place, signed, logical.precision, logical.scale);
  if (logical?.type === "TIME") return timesOfDay(place, signed, UNITS[logical.unit]);
  if (logical?.type === "DATE" && bits === "32") return unchanged(signed, "nullable_date");
  if (logical?.type === "TIMESTAMP" && bits === "64") {
    return timestamps(place, UNITS[logical.unit], logical.isAdjustedToUTC === true);
  }
  const stored = logical?.type === "INTEGER" && !logical.isSigned ? `u${bits}` as const : signed;
  return unchanged(stored, `nullable_${stored}`);
}

function byteArrays(
  place: Place,
  width: number | undefined,
  logical: LogicalType | undefined,
): Conversion {
  if (logical?.type === "DECIMAL") {
    return decimals(place, "big-endian", logical.precision, logical.scale);
  }
  if (logical?.type === "FLOAT16" && width === 2) return unchanged("f16", "nullable_f32");
  if (logical?.type === "UUID" && width === 16) return uuids(place);
  if (logical?.type === "INTERVAL" && width === 12) {
    return speltBytes(place, (view, at) => {
      const word = (index: number): number => view.getUint32(at + index * 4, true);
      return formatInterval(word(0), word(1), word(2), 3);
    });
  }
  return text(place);
}

/** What the annotations from before logical types stand for. */
function olderType({ converted_type, precision, scale }: SchemaElement): LogicalType | undefined {
  switch (converted_type) {
    case "DECIMAL":
      return { type: "DECIMAL", precision: precision ?? 0, scale: scale ?? 0 };
    case "DATE":
    case "INTERVAL":
      return { type: converted_type };
    case "TIME_MILLIS":
    case "TIME_MICROS":
    case "TIMESTAMP_MILLIS":
    case "TIMESTAMP_MICROS": {
      const [type, unit] = converted_type.split("_") as ["TIME" | "TIMESTAMP", keyof typeof UNITS];
      return { type, unit, isAdjustedToUTC: true };
    }
  }
  if (!converted_type?.startsWith("UINT_")) return undefined;
  return { type: "INTEGER", bitWidth: Number(converted_type.slice(5)), isSigned: false };
}
