/** Chooses the decoder of a field. Nested values become JSON text. */

import { FixedSizeList } from "apache-arrow/fb/fixed-size-list";
import { Type } from "apache-arrow/fb/type";
import { Union } from "apache-arrow/fb/union";
import { UnionMode } from "apache-arrow/fb/union-mode";
import { jsonReader, member, withItem } from "../columnar/json-cells.ts";
import { Labels } from "../columnar/labels.ts";
import { countOf, type Place } from "../columnar/source.ts";
import type { BodyBuffer } from "./body-buffer.ts";
import { dictionaryDecoder, runDecoder } from "./encoded-decoder.ts";
import { type Decoder, integers, leafDecoder } from "./leaf-decoder.ts";
import { presenceReader } from "./presence.ts";
import type { ArrowArray } from "./record-batches.ts";
import { type ArrowField, valuesOf } from "./schema.ts";

/** Leaves inside a nested value are decoded this many at a time. */
const WINDOW_ROWS = 256;

type Json = (array: ArrowArray, row: number) => string;

/** The first row of a list in its child, and the row after its last. */
type Range = (array: ArrowArray, row: number) => [number, number];

export function decoderOf(place: Place, field: ArrowField): Decoder {
  const { dictionary, children } = field, { source } = place;
  if (dictionary) {
    const indices = integers(dictionary.bits, dictionary.signed);
    return dictionaryDecoder(source, indices, decoderOf(place, valuesOf(field)));
  }
  if (field.type === Type.RunEndEncoded) {
    return runDecoder(source, leafDecoder(place, children[0]), decoderOf(place, children[1]));
  }
  const nested = nestedJson(place, field);
  if (nested === undefined) return leafDecoder(place, field);
  const labels = new Labels(place);
  return {
    type: { ...labels.type, type: "json" },
    read: (array, start, count, present) =>
      labels.spelt(count, (i) => {
        const json = present?.[i] === 0 ? "null" : nested(array, start + i);
        return json === "null" ? null : json;
      }),
  };
}

/** Any value of a field, nulls included. */
function jsonOf(place: Place, field: ArrowField): Json {
  const nested = field.dictionary ? undefined : nestedJson(place, field);
  const read = nested ?? windowed(decoderOf(place, field));
  return (array, row) => {
    if (!(row >= 0 && row < array.length)) throw new Error("a nested column is too short");
    const bits = array.validity?.view().getUint8(Math.floor(row / 8)) ?? 0xff;
    return bits >> row % 8 & 1 ? read(array, row) : "null";
  };
}

function windowed(decoder: Decoder): Json {
  const presence = presenceReader();
  let current: ArrowArray | undefined, start = 0, count = 0, json: (row: number) => string;
  return (array, row) => {
    if (array !== current || row < start || row >= start + count) {
      [current, start, count] = [array, row, Math.min(WINDOW_ROWS, array.length - row)];
      const present = presence(array, start, count, undefined);
      json = jsonReader(decoder.type, decoder.read(array, start, count, present));
    }
    return json(row - start);
  };
}

/** A value that is not null, if the field is of a nested type. */
function nestedJson(place: Place, field: ArrowField): Json | undefined {
  if (field.type === Type.Struct_) return structJson(place, field);
  if (field.type === Type.Union) return unionJson(place, field);
  const range = rangeOf(field), isMap = field.type === Type.Map;
  if (range === undefined) return undefined;
  const item = (isMap ? entryJson : jsonOf)(place, field.children[0]);
  return (array, row) => {
    const [start, end] = range(array, row);
    if (end < start) throw new Error("the offsets of values are out of order");
    let items = "";
    for (let i = start; i < end; i++) items = withItem(items, item(array.children[0], i), place);
    return isMap ? `{${items}}` : `[${items}]`;
  };
}

function structJson(place: Place, { children }: ArrowField): Json {
  const keys = children.map(({ name }) => JSON.stringify(name));
  const values = children.map((child) => jsonOf(place, child));
  return (array, row) =>
    `{${keys.map((key, i) => member(key, values[i](array.children[i], row))).join(",")}}`;
}

function entryJson(place: Place, { children }: ArrowField): Json {
  const key = jsonOf(place, children[0]), value = jsonOf(place, children[1]);
  return (array, row) => member(key(array.children[0], row), value(array.children[1], row));
}

function unionJson(place: Place, field: ArrowField): Json {
  const type = field.parameters(new Union()), dense = type.mode() === UnionMode.Dense;
  const values = field.children.map((child) => jsonOf(place, child));
  const childOf = new Map(
    values.map((_, i) => [type.typeIdsLength() > 0 ? type.typeIds(i) : i, i]),
  );
  return ({ buffers, children }, row) => {
    const child = childOf.get(buffers[0].view().getInt8(row));
    if (child === undefined) throw new Error("a value of a union is of none of its types");
    return values[child](children[child], dense ? narrow(buffers[1], row) : row);
  };
}

function narrow(buffer: BodyBuffer, index: number): number {
  return buffer.view().getInt32(index * 4, true);
}

function wide(buffer: BodyBuffer, index: number): number {
  return Number(buffer.view().getBigInt64(index * 8, true));
}

function rangeOf(field: ArrowField): Range | undefined {
  const at = field.type === Type.LargeList || field.type === Type.LargeListView ? wide : narrow;
  switch (field.type) {
    case Type.List:
    case Type.LargeList:
    case Type.Map:
      return ({ buffers: [offsets] }, row) => [at(offsets, row), at(offsets, row + 1)];
    case Type.ListView:
    case Type.LargeListView:
      return ({ buffers: [offsets, sizes] }, row) => {
        const start = at(offsets, row);
        return [start, start + at(sizes, row)];
      };
    case Type.FixedSizeList: {
      const size = countOf(field.parameters(new FixedSizeList()).listSize(), "the size of a list");
      return (_array, row) => [row * size, (row + 1) * size];
    }
  }
}
