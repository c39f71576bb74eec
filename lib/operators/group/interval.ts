/** Buckets of one width. Their bounds are decimal multiples of it, so 0.3 opens the fourth of 0.1. */

import { floatScratch } from "../../column/buffers.ts";
import { type Column, columnOf } from "../../column/column.ts";
import {
  type Decimal,
  divideFloor,
  formatDecimal,
  MAX_PRECISION,
  parseDecimal,
  rescale,
} from "../../column/decimal.ts";
import { blankColumn, exactAt, setExact, trimTails } from "../../column/exact.ts";
import type { Kind } from "../../column/field-type.ts";
import { type Field, floatField, kindOf, typeOf } from "../../column/field.ts";
import { textReader } from "../../column/json-value.ts";
import { quote } from "../../errors/wording.ts";
import { totalField } from "../aggregate/exact-results.ts";
import type { Derivation } from "../bound.ts";
import type { Scope } from "../scope.ts";
import {
  bucketField,
  defineGrouper,
  type Dimension,
  type GroupOperator,
  labelledGrouper,
} from "./define.ts";

const KINDS: readonly Kind[] = ["integer", "float", "decimal"];
/** Up to here, doubles tell neighbouring buckets apart. */
const LARGEST_PLAIN = 2 ** 50;

interface Buckets {
  readonly source: Field;
  readonly width: Decimal;
  readonly derivation: Derivation;
}

function bindBuckets({ field, label, interval }: Dimension, scope: Scope): Buckets {
  const source = scope.at("field").field(field, KINDS), key = bucketField(label);
  if (interval !== undefined && interval < 0) {
    throw scope.at("interval").error(`must be above 0, not ${interval}`);
  }
  const width = parseDecimal(String(interval || 1))!;
  const kernel: Derivation["kernel"] = () => {
    const scratch = floatScratch();
    return (batch) => {
      const column = batch.column(source.name), buckets = scratch.take(batch.length);
      if (placeInBuckets(column, width, buckets)) placeLargeValues(column, width, buckets, scope);
      return columnOf(key, buckets);
    };
  };
  return { source, width, derivation: { fields: [key], kernel } };
}

/** Returns whether any value or bucket is too large for this to be trusted. */
function placeInBuckets({ values, field }: Column, width: Decimal, buckets: Float64Array): boolean {
  // In the column's own unit, the width is `digits / divisor`.
  const places = width.scale - (field.scale ?? 0);
  const digits = Number(`${width.digits}e${Math.max(0, -places)}`);
  const divisor = Number(`1e${Math.max(0, places)}`), step = digits / divisor;
  const single = typeOf(field).storage === "f32";
  let large = false;
  for (let row = 0; row < values.length; row++) {
    const value = values[row], near = Math.round(value / step), bound = near * digits / divisor;
    buckets[row] = value < (single ? Math.fround(bound) : bound) ? near - 1 : near;
    if (Math.abs(value) > LARGEST_PLAIN || Math.abs(near) > LARGEST_PLAIN) large = true;
  }
  return large;
}

function placeLargeValues(column: Column, width: Decimal, out: Float64Array, scope: Scope): void {
  const { values, field } = column, scale = Math.max(width.scale, field.scale ?? 0);
  for (let row = 0; row < values.length; row++) {
    if (!Number.isFinite(values[row])) continue;
    if (kindOf(field) !== "float") {
      const value = rescale({ digits: exactAt(column, row), scale: field.scale ?? 0 }, scale);
      out[row] = Number(divideFloor(value, rescale(width, scale)));
    }
    if (Math.abs(out[row]) <= LARGEST_PLAIN) continue;
    const message = `the value ${textReader(column)(row)} of field ${quote(field.name)} ` +
      `is too large for buckets ${spellBound(width, 1)} wide`;
    throw scope.error(message, "PROCESSING_GROUP", { field: field.name });
  }
}

function spellBound({ digits, scale }: Decimal, bucket: number): string {
  if (!Number.isFinite(bucket)) return String(bucket);
  const text = formatDecimal(BigInt(bucket) * digits, scale);
  return scale === 0 ? text : text.replace(/\.?0+$/, "");
}

export const GROUP_RANGE: GroupOperator = defineGrouper({
  name: "GROUP_RANGE",
  description: "Buckets `interval` wide (default 1), which hold their lower bound only.",
  accepts: KINDS,
  emits: "text such as `10-20`",
  streamable: true,
  bind(dimension, scope) {
    const { width, derivation } = bindBuckets(dimension, scope);
    return labelledGrouper(dimension.label, derivation, (bucket) => {
      const low = spellBound(width, bucket);
      return Number.isFinite(bucket) ? `${low}-${spellBound(width, bucket + 1)}` : low;
    });
  },
});

export const GROUP_ROUNDED: GroupOperator = defineGrouper({
  name: "GROUP_ROUNDED",
  description: "Values rounded down to a multiple of `interval` (default 1).",
  accepts: KINDS,
  emits: "integer, float or decimal, as the field",
  streamable: true,
  bind(dimension, scope) {
    const { source, width, derivation } = bindBuckets(dimension, scope);
    const field = boundField(source, width, dimension.label);
    const step = rescale(width, field.scale ?? 0);
    const present = ({ values }: Column): Column =>
      kindOf(field) === "float"
        ? columnOf(field, values.map((bucket) => Number(spellBound(width, bucket))))
        : exactBounds(field, values, step);
    return { key: derivation.fields[0], derivation, field, present };
  },
});

function exactBounds(field: Field, buckets: Float64Array, step: bigint): Column {
  const column = blankColumn(field, buckets.length);
  buckets.forEach((bucket, row) => {
    if (bucket === bucket) setExact(column, row, BigInt(bucket) * step);
  });
  return trimTails(column);
}

function boundField(source: Field, width: Decimal, name: string): Field {
  const field = totalField(source, name);
  if (field.scale !== undefined && width.scale <= MAX_PRECISION) {
    return { ...field, scale: Math.max(field.scale, width.scale) };
  }
  return width.scale > 0 || width.digits > LARGEST_PLAIN ? floatField(name) : field;
}
