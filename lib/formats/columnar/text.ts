/** Conversions to text. */

import { viewOf } from "../../column/byte-view.ts";
import { Buffer } from "node:buffer";
import type { Limbs } from "../../column/column.ts";
import type { BytesConversion, NumberConversion } from "./conversion.ts";
import { Labels } from "./labels.ts";
import type { NumberFormat } from "./read-numbers.ts";
import type { Place } from "./source.ts";

/** Strings and binary values alike. */
export function text(place: Place): BytesConversion {
  const labels = new Labels(place);
  return {
    type: labels.type,
    stored: "bytes",
    convert: ({ bytes, starts, ends }) => labels.ofBytes(bytes, starts, ends),
  };
}

export function speltNumbers(
  place: Place,
  stored: NumberFormat,
  spell: (numbers: Limbs, row: number) => string,
): NumberConversion {
  const labels = new Labels(place);
  const convert = (numbers: Limbs): Limbs => {
    const { values } = numbers;
    return labels.spelt(values.length, (i) => Number.isNaN(values[i]) ? null : spell(numbers, i));
  };
  return { type: labels.type, stored, convert };
}

export function speltBytes(
  place: Place,
  spell: (view: DataView, start: number, end: number) => string,
): BytesConversion {
  const labels = new Labels(place);
  return {
    type: labels.type,
    stored: "bytes",
    convert({ bytes, starts, ends }): Limbs {
      const view = viewOf(bytes);
      return labels.spelt(
        starts.length,
        (i) => starts[i] < 0 ? null : spell(view, starts[i], ends[i]),
      );
    },
  };
}

/** Sixteen bytes each. */
export function uuids(place: Place): BytesConversion {
  return speltBytes(place, (view, start) => {
    const hex = Buffer.from(view.buffer, view.byteOffset + start, 16).toString("hex");
    return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  });
}
