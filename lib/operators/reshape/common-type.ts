/** One column for the values of several fields, as a melt and a merged join key need. */

import { floatScratch } from "../../column/buffers.ts";
import { type Column, columnOf, type Limbs } from "../../column/column.ts";
import { fitsPrecision, MAX_PRECISION } from "../../column/decimal.ts";
import type { Dictionary } from "../../column/dictionary.ts";
import { exactAt } from "../../column/exact.ts";
import { narrowestType, nullableName, type TypeName } from "../../column/field-type.ts";
import { type Field, infoOf, kindOf, typeOf } from "../../column/field.ts";
import { GrowingDictionary } from "../../column/growing-dictionary.ts";
import { numberReader } from "../../column/numbers.ts";
import type { Warn } from "../../errors/diagnostic.ts";
import { quote } from "../../errors/wording.ts";
import type { Scope } from "../scope.ts";
import { internLabels, translate } from "./labels.ts";
import { inUnitOf } from "./units.ts";

/** What it gives is valid until it is called again. */
export type Converter = (column: Column) => Limbs;

export interface CommonType {
  readonly field: Field;
  /** Starts a pass over the source with this index. */
  converter(index: number, warn: Warn): Converter;
}

/** The sources are all text, all dates and timestamps, or all numbers and booleans. */
export function commonType(name: string, sources: readonly Field[], scope: Scope): CommonType {
  const [first] = sources, nullable = sources.some((source) => typeOf(source).nullable);
  const typed = (type: TypeName): TypeName => nullable ? nullableName(type) : type;
  const alike = sources.every((source) =>
    nullableName(source.type) === nullableName(first.type) &&
    (["dictionary", "precision", "scale", "utc"] as const).every((k) => source[k] === first[k])
  );
  if (alike) {
    const field = { ...infoOf(first), name, type: typed(first.type), dictionary: first.dictionary };
    return { field, converter: () => (column) => column };
  }
  if (first.dictionary) return commonText(name, sources, nullable);
  const wide = widest(sources, nullable), field = { ...wide, name, type: typed(wide.type) };
  return {
    field,
    converter: (index, warn) =>
      kindOf(field) === "float"
        ? toFloats(sources[index], scope, warn)
        : (column) => withinPrecision(inUnitOf(field, column), field, column.field, scope),
  };
}

function widest(sources: readonly Field[], nullable: boolean): Omit<Field, "name"> {
  const kinds = new Set(sources.map(kindOf)), types = sources.map(typeOf);
  if (kinds.has("timestamp")) return { type: "timestamp", utc: sources.some(({ utc }) => utc) };
  if (kinds.has("float")) return { type: "f64" };
  if (kinds.has("decimal")) {
    const most = (of: (field: Field) => number): number =>
      sources.reduce((largest, source) => Math.max(largest, of(source)), 0);
    const scale = most((source) => source.scale ?? 0);
    const whole = most((source) =>
      (source.precision ?? String(typeOf(source).max).length) - (source.scale ?? 0)
    );
    return { type: "decimal128", precision: Math.min(whole + scale, MAX_PRECISION), scale };
  }
  const min = types.reduce((least, type) => type.min < least ? type.min : least, 0n);
  const max = types.reduce((most, type) => type.max > most ? type.max : most, 0n);
  return { type: narrowestType("integer", nullable, min, max)?.name ?? "nullable_i128" };
}

function commonText(name: string, sources: readonly Field[], nullable: boolean): CommonType {
  const labels = new GrowingDictionary(), tables = new Map<Dictionary, Float64Array>();
  for (const source of sources) {
    const dictionary = source.dictionary!;
    if (!tables.has(dictionary)) tables.set(dictionary, internLabels(dictionary, labels));
  }
  // The labels of a nested request that has only been planned are still to come.
  const complete = sources.every(({ dictionary }) => !dictionary!.growing);
  const text = nullable ? "nullable_categorical_u32" : "categorical_u32";
  const type = kindOf(sources[0]) === "json" ? "json" : text;
  return {
    field: { name, type, dictionary: complete ? labels.freeze() : labels },
    converter(index) {
      const table = tables.get(sources[index].dictionary!)!, scratch = floatScratch();
      return ({ field, values }) =>
        columnOf(field, translate(values, table, scratch.take(values.length)));
    },
  };
}

/** A float keeps any integer that needs no tail, and any fraction of up to 15 digits. */
function toFloats(source: Field, scope: Scope, warn: Warn): Converter {
  const read = numberReader();
  return (column) => {
    const rounded = source.scale
      ? column.values.some((digits) => Math.abs(digits) >= 1e15)
      : column.tails.some((tail) => tail.some((rest) => rest !== 0));
    if (rounded) {
      const message = `values of ${quote(source.name)} have more digits than a float keeps`;
      warn(scope.diagnostic(message, "PULSE_RESHAPE_PRECISION_LOSS", { field: source.name }));
    }
    return columnOf(source, read(column));
  };
}

function withinPrecision(limbs: Limbs, field: Field, source: Field, scope: Scope): Limbs {
  if (field.precision !== MAX_PRECISION) return limbs;
  const { values } = limbs;
  for (let row = 0; row < values.length; row++) {
    if (!(Math.abs(values[row]) > 1e37) || fitsPrecision(exactAt(limbs, row), MAX_PRECISION)) {
      continue;
    }
    const message = `a value of ${quote(source.name)} needs more than ${MAX_PRECISION} digits ` +
      `with the ${field.scale} places of ${quote(field.name)}`;
    throw scope.error(message, "PULSE_DECIMAL_OVERFLOW", { field: source.name });
  }
  return limbs;
}
