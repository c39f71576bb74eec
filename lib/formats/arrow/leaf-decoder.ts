/** Decoders of the types that have no children. */

import { Date as ArrowDate } from "apache-arrow/fb/date";
import { DateUnit } from "apache-arrow/fb/date-unit";
import { Decimal } from "apache-arrow/fb/decimal";
import { Duration } from "apache-arrow/fb/duration";
import { FixedSizeBinary } from "apache-arrow/fb/fixed-size-binary";
import { FloatingPoint } from "apache-arrow/fb/floating-point";
import { Int } from "apache-arrow/fb/int";
import { Interval } from "apache-arrow/fb/interval";
import { IntervalUnit } from "apache-arrow/fb/interval-unit";
import { Time } from "apache-arrow/fb/time";
import { Timestamp } from "apache-arrow/fb/timestamp";
import { Type } from "apache-arrow/fb/type";
import { floatScratch } from "../../column/buffers.ts";
import { type Limbs, NO_TAILS } from "../../column/column.ts";
import {
  type BytesConversion,
  type Conversion,
  type NumberConversion,
  unchanged,
  type ValueType,
} from "../columnar/conversion.ts";
import { decimals } from "../columnar/decimals.ts";
import { durations, formatInterval, timesOfDay } from "../columnar/durations.ts";
import { speltBytes, speltNumbers, text, uuids } from "../columnar/text.ts";
import { numberDecoder, widthOf } from "../columnar/read-numbers.ts";
import { countOf, type Place } from "../columnar/source.ts";
import { millisecondDates, timestamps } from "../columnar/timestamps.ts";
import { bitReader, blankNulls, byteScratch, type Presence } from "./presence.ts";
import type { ArrowArray } from "./record-batches.ts";
import { type ArrowField, timeUnitOf } from "./schema.ts";
import { fixedSpans, offsetSpans, type ReadSpans, viewSpans } from "./spans.ts";

export interface Decoder {
  readonly type: ValueType;
  /** Gives `count` rows from `start`, valid until the next call. */
  read(array: ArrowArray, start: number, count: number, present: Presence): Limbs;
}

export function leafDecoder(place: Place, field: ArrowField): Decoder {
  switch (field.type) {
    case Type.Null:
      return nulls();
    case Type.Bool:
      return booleans();
    case Type.Int: {
      const type = field.parameters(new Int());
      return integers(type.bitWidth(), type.isSigned());
    }
    case Type.FloatingPoint: {
      const stored =
        (["f16", "f32", "f64"] as const)[field.parameters(new FloatingPoint()).precision()];
      return numbers(unchanged(stored, stored === "f64" ? "nullable_f64" : "nullable_f32"));
    }
    case Type.Decimal: {
      const type = field.parameters(new Decimal()), bits = oneOf(type.bitWidth(), 32, 64, 128, 256);
      const storage = bits === 32 || bits === 64 ? `i${bits}` as const : "little-endian";
      return fixed(decimals(place, storage, type.precision(), type.scale()), bits / 8);
    }
    case Type.Date:
      return field.parameters(new ArrowDate()).unit() === DateUnit.DAY
        ? numbers(unchanged("i32", "nullable_date"))
        : numbers(millisecondDates(place));
    case Type.Time: {
      const type = field.parameters(new Time());
      return numbers(timesOfDay(place, `i${oneOf(type.bitWidth(), 32, 64)}`, timeUnitOf(type)));
    }
    case Type.Timestamp: {
      const type = field.parameters(new Timestamp());
      return numbers(timestamps(place, timeUnitOf(type), Boolean(type.timezone())));
    }
    case Type.Duration:
      return numbers(durations(place, timeUnitOf(field.parameters(new Duration()))));
    case Type.Interval:
      return intervals(place, field.parameters(new Interval()).unit());
    case Type.Utf8:
    case Type.Binary:
      return bytes(text(place), offsetSpans(place, "i32"));
    case Type.LargeUtf8:
    case Type.LargeBinary:
      return bytes(text(place), offsetSpans(place, "i64"));
    case Type.Utf8View:
    case Type.BinaryView:
      return bytes(text(place), viewSpans(place));
    case Type.FixedSizeBinary: {
      const width = countOf(field.parameters(new FixedSizeBinary()).byteWidth(), "a value's size");
      const isUuid = width === 16 && field.metadata.get("ARROW:extension:name") === "arrow.uuid";
      return fixed(isUuid ? uuids(place) : text(place), width);
    }
    default:
      if (!(field.type > Type.LargeListView)) throw new Error("a type is missing or out of place");
      throw place.source.unsupported(`a type of a later version (number ${field.type})`);
  }
}

export function integers(bitWidth: number, signed: boolean): Decoder {
  const bits = oneOf(bitWidth, 8, 16, 32, 64);
  return signed
    ? numbers(unchanged(`i${bits}`, bits === 64 ? "nullable_i64" : "nullable_i32"))
    : numbers(unchanged(`u${bits}`, `nullable_u${bits}`));
}

function oneOf<const Bits extends number[]>(bits: number, ...allowed: Bits): Bits[number] {
  if (allowed.includes(bits)) return bits;
  throw new Error("the width of a number is out of range");
}

function nulls(): Decoder {
  const scratch = floatScratch();
  return {
    type: { type: "nullable_f64" },
    read: (_array, _start, count) => ({ values: scratch.take(count).fill(NaN), tails: NO_TAILS }),
  };
}

function booleans(): Decoder {
  const readBits = bitReader(), decode = numberDecoder("u8");
  return {
    type: { type: "nullable_bool" },
    read: ({ buffers }, start, count, present) =>
      blankNulls(decode(readBits(buffers[0], start, count)), present),
  };
}

function numbers({ type, stored, convert }: NumberConversion): Decoder {
  const width = widthOf(stored), decode = numberDecoder(stored), scratch = byteScratch();
  return {
    type,
    read({ buffers }, start, count, present) {
      const piece = buffers[0].piece(start * width, (start + count) * width, scratch);
      return convert(blankNulls(decode(piece), present));
    },
  };
}

function bytes({ type, convert }: BytesConversion, readSpans: ReadSpans): Decoder {
  return { type, read: (...rows) => convert(readSpans(...rows)) };
}

function fixed(conversion: Conversion, width: number): Decoder {
  return conversion.stored === "bytes" ? bytes(conversion, fixedSpans(width)) : numbers(conversion);
}

function intervals(place: Place, unit: IntervalUnit): Decoder {
  if (unit === IntervalUnit.YEAR_MONTH) {
    return numbers(
      speltNumbers(place, "i32", ({ values }, i) => formatInterval(values[i], 0, 0, 0)),
    );
  }
  const withMonths = unit === IntervalUnit.MONTH_DAY_NANO;
  const conversion = speltBytes(place, (view, at) => {
    const first = view.getInt32(at, true), second = view.getInt32(at + 4, true);
    return withMonths
      ? formatInterval(first, second, view.getBigInt64(at + 8, true), 9)
      : formatInterval(0, first, second, 3);
  });
  return fixed(conversion, withMonths ? 16 : 8);
}
