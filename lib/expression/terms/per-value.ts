/** Functions that are too slow for every row, and so run once for each value that they meet. */

import { grown } from "../../column/buffers.ts";
import type { Limbs } from "../../column/column.ts";
import type { Dictionary } from "../../column/dictionary.ts";
import { GrowingDictionary } from "../../column/growing-dictionary.ts";
import type { PulseError } from "../../errors/pulse-error.ts";
import { grouped } from "../../errors/wording.ts";
import { LIMITS } from "../limits.ts";
import type { Site } from "../site.ts";
import { derive, type Kernel } from "./derive.ts";
import { overflow } from "./exact.ts";
import type { Output } from "./output.ts";
import type { Pass } from "./pass.ts";
import { type Cell, cellAt, isSafe, type Term } from "./term.ts";
import { TupleCache, UNKNOWN } from "./tuple-cache.ts";
import { magnitude, textType, type ValueType } from "./value-type.ts";

/** What a dictionary spends on an entry besides its bytes. */
const ENTRY_OVERHEAD = 20;

/** Computes one row, and returns what to remember for others like it. */
type Miss = (inputs: readonly Limbs[], out: Output, row: number) => number;

export function newTextType(): ValueType {
  return textType(new GrowingDictionary());
}

/** `compute` sees no null, and only rows that take this term. Text needs a `newTextType`. */
export function perValue<Cells extends Cell[]>(
  type: ValueType,
  operands: readonly Term[],
  site: Site,
  compute: (cells: Cells, pass: Pass) => Cell,
): Term {
  const varying = operands.flatMap(({ constant }, index) => constant === undefined ? [index] : []);
  const dictionary = varying.length === 1 ? operands[varying[0]].type.dictionary : undefined;
  return derive(type, operands, (pass) => {
    const cells = operands.map(({ constant }) => constant ?? null) as Cells;
    const miss: Miss = (inputs, out, row) => {
      out.values[row] = NaN;
      if (!pass.takes(row)) return UNKNOWN;
      for (const index of varying) cells[index] = cellAt(operands[index].type, inputs[index], row);
      const result = cells.includes(null) ? null : compute(cells, pass);
      if (typeof result === "bigint") {
        if (magnitude(result) > type.bound) throw overflow(type, site);
        out.setExact(row, result);
        return isSafe(out.values[row]) ? out.values[row] : UNKNOWN;
      }
      return out.values[row] = typeof result === "string"
        ? intern(result, type.dictionary as GrowingDictionary, site)
        : result ?? NaN;
    };
    return dictionary ? byEntry(dictionary, varying[0], miss) : byTuple(varying, miss);
  });
}

function byEntry(dictionary: Dictionary, index: number, miss: Miss): Kernel {
  let known: Float64Array = new Float64Array(0);
  return (inputs, out) => {
    const results = known = grown(known, dictionary.size, UNKNOWN);
    const ids = inputs[index].values, { values } = out;
    for (let row = 0; row < values.length; row++) {
      const id = ids[row];
      if (id !== id) values[row] = NaN;
      else if (results[id | 0] !== UNKNOWN) values[row] = results[id | 0];
      else results[id] = miss(inputs, out, row);
    }
  };
}

function byTuple(varying: readonly number[], miss: Miss): Kernel {
  if (varying.length === 0) {
    return (inputs, out) => out.values.forEach((_, row) => miss(inputs, out, row));
  }
  const cache = new TupleCache(varying.length);
  return (inputs, out) => {
    const keys = varying.map((index) => inputs[index].values), { values } = out;
    for (let row = 0; row < values.length; row++) {
      let largest = 0;
      for (let key = 0; key < keys.length; key++) {
        largest = Math.max(largest, Math.abs(keys[key][row]));
      }
      if (largest !== largest) values[row] = NaN;
      // Past 2^53 the nearest double no longer identifies a value.
      else if (!isSafe(largest)) miss(inputs, out, row);
      else if ((values[row] = cache.get(keys, row)) === UNKNOWN) {
        const result = miss(inputs, out, row);
        if (result !== UNKNOWN) cache.set(keys, row, result);
      }
    }
  };
}

function intern(text: string, dictionary: GrowingDictionary, site: Site): number {
  const size = dictionary.size, id = dictionary.internText(text);
  const { offsets } = dictionary.entries(), bytes = offsets[id + 1] - offsets[id];
  if (bytes > LIMITS.textBytes) throw textTooLong(site);
  if (id === size && (site.expression.textBytes += bytes + ENTRY_OVERHEAD) > LIMITS.allTextBytes) {
    throw site.failure(
      "SERVICE_RESOURCE",
      `the expression has made more than ${LIMITS.allTextBytes / 2 ** 20} MiB of distinct text`,
      "Filter the rows first, or make shorter texts in fewer steps.",
    );
  }
  return id;
}

export function textTooLong(site: Site): PulseError {
  return site.failure(
    "SERVICE_RESOURCE",
    `a text would be longer than ${grouped(LIMITS.textBytes)} bytes`,
    "Shorten it with substr().",
  );
}
