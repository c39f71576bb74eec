import { type Batch, LazyBatch } from "../../column/batch.ts";
import { rowScratch } from "../../column/buffers.ts";
import { type Column, columnOf, type Limbs, tailOf } from "../../column/column.ts";
import type { Kind } from "../../column/field-type.ts";
import { type Field, kindOf } from "../../column/field.ts";
import { dictionaryOf } from "../../column/growing-dictionary.ts";
import type { Warn } from "../../errors/diagnostic.ts";
import { quote } from "../../errors/wording.ts";
import type { MeltSpec } from "../../request/reshape-spec.ts";
import type { Scope } from "../scope.ts";
import { type CommonType, commonType } from "./common-type.ts";
import { FieldLists } from "./field-lists.ts";
import { reusedRoom, type Room, take } from "./take.ts";
import { described, familyOf, warnOfMixedZones } from "./units.ts";

export interface BoundMelt {
  readonly stacked: readonly Field[];
  readonly variable: Field;
  readonly value: CommonType;
  readonly fields: readonly Field[];
}

export function bindMelt(spec: MeltSpec, scope: Scope): BoundMelt {
  const { id_fields, value_fields, name = "variable", value = "value" } = spec;
  const lists = new FieldLists(scope), givenIds = id_fields && lists.named("id_fields", id_fields);
  const stacked = lists.named("value_fields", value_fields ?? lists.rest());
  const ids = givenIds ?? lists.named("id_fields", lists.rest());
  if (stacked.length === 0) throw scope.at("value_fields").error("no field is left to melt");
  const family = (field: Field): Kind => kindOf(field) === "boolean" ? "integer" : familyOf(field);
  const odd = stacked.find((field) => family(field) !== family(stacked[0]));
  if (odd) {
    const message = `${described(stacked[0])}, but ${described(odd)}`;
    throw scope.at("value_fields").error(message, "PULSE_MELT_TYPE_MISMATCH", { field: odd.name });
  }
  const taken = new Set(ids.map((field) => field.name));
  for (const [key, label] of [["name", name], ["value", value]]) {
    if (taken.has(label)) {
      const message = `there is already a column named ${quote(label)}`;
      const hint = `Set \`${key}\` to another name.`;
      throw scope.at(key).error(message, "PULSE_RESHAPE_NAME_COLLISION", { fields: [label] }, hint);
    }
    taken.add(label);
  }
  warnOfMixedZones(stacked, scope);
  const dictionary = dictionaryOf(stacked.map((field) => field.name));
  const type = stacked.length < 256 ? "categorical_u8" : "categorical_u32";
  const variable: Field = { name, type, dictionary }, common = commonType(value, stacked, scope);
  return { stacked, variable, value: common, fields: [...ids, variable, common.field] };
}

/** Melts rows `start` up to `end` of a batch. What it gives is valid until it is called again. */
export type Melter = (batch: Batch, start: number, end: number, firstRow: number) => Batch;

/** The rows that one row becomes stay together, so their order does not depend on the batches. */
export function melterOf({ stacked, variable, value }: BoundMelt, warn: Warn): Melter {
  const width = stacked.length, repeats = rowScratch(), rooms = new Map<string, Room>();
  const converters = stacked.map((_, index) => value.converter(index, warn));
  let converted: { batch: Batch; sources: Limbs[] } | undefined;
  return (batch, start, end, firstRow) => {
    const length = (end - start) * width;
    let rows: Int32Array | undefined;
    return new LazyBatch(length, firstRow, (name): Column => {
      const room = rooms.getOrInsertComputed(name, reusedRoom);
      if (name === variable.name) return columnOf(variable, cycle(width, room(0, length)));
      if (name !== value.field.name) {
        const source = batch.column(name);
        rows ??= repeat(start, width, repeats.take(length));
        return take(source.field, source, rows, room);
      }
      if (converted?.batch !== batch) {
        const sources = stacked.map((field, index) => converters[index](batch.column(field.name)));
        converted = { batch, sources };
      }
      const { sources } = converted;
      const limb = (index: number, of: (source: Limbs) => Float64Array): Float64Array =>
        interleave(sources.map(of), start, room(index, length));
      const tails = sources.reduce((most, source) => Math.max(most, source.tails.length), 0);
      return columnOf(
        value.field,
        limb(0, ({ values }) => values),
        Array.from({ length: tails }, (_, tail) => limb(tail + 1, (each) => tailOf(each, tail))),
      );
    });
  };
}

function cycle(width: number, target: Float64Array): Float64Array {
  for (let at = 0; at < target.length;) for (let i = 0; i < width; i++) target[at++] = i;
  return target;
}

function repeat(start: number, width: number, target: Int32Array): Int32Array {
  for (let at = 0, row = start; at < target.length; row++) {
    for (let i = 0; i < width; i++) target[at++] = row;
  }
  return target;
}

function interleave(limbs: Float64Array[], start: number, target: Float64Array): Float64Array {
  const width = limbs.length;
  for (let i = 0; i < width; i++) {
    const limb = limbs[i];
    for (let at = i, row = start; at < target.length; at += width) target[at] = limb[row++];
  }
  return target;
}
