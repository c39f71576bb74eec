/** The aggregations that count each distinct value of a group. */

import { floatScratch } from "../../column/buffers.ts";
import { bareLimbs, type Column, columnOf, type Limbs, NO_TAILS } from "../../column/column.ts";
import { type Field, nullableCopy, ORDERED_KINDS } from "../../column/field.ts";
import { GrowingDictionary } from "../../column/growing-dictionary.ts";
import { textReader } from "../../column/json-value.ts";
import type { Accumulator } from "../../compute/grouping.ts";
import { KeyIndex } from "../../compute/key-index.ts";
import { orderRows } from "../../compute/order.ts";
import { Picks } from "../../compute/picks.ts";
import { grouped, quote } from "../../errors/wording.ts";
import { Counts } from "./count.ts";
import { type AggregationOperator, columnBy, countField, defineAggregation } from "./define.ts";

/** Each becomes a key of a JavaScript object. */
const MAX_FREQUENCY_VALUES = 2_000_000;

/** One row for each value of each group. A null has a count of 0. */
interface Tally {
  readonly groups: number;
  readonly owners: Int32Array;
  readonly values: Column;
  readonly counts: Float64Array;
}

interface TallyState {
  readonly keys: readonly Limbs[];
  readonly counts: Float64Array;
}

function tallying(
  source: Field,
  finish: (tally: Tally) => Column,
  checkSize: (pairs: number) => void,
): Accumulator<Column, TallyState> {
  const pairs = new KeyIndex([countField("group"), source]);
  const counts = new Counts(), scratch = floatScratch();
  const pairIds = (owners: Float64Array, values: Limbs): Int32Array =>
    pairs.assign([{ values: owners, tails: NO_TAILS }, values]);
  return {
    update(batch, ids) {
      const column = batch.column(source.name), owners = scratch.take(ids.length);
      owners.set(ids);
      counts.countWhere(false, column.values, pairIds(owners, column), pairs.size);
      checkSize(pairs.size);
    },
    state: () => ({ keys: pairs.keys().map(bareLimbs), counts: counts.state() }),
    merge({ keys: [owners, values], counts: other }, ids) {
      counts.merge(other, pairIds(owners.values.map((group) => ids[group]), values), pairs.size);
      checkSize(pairs.size);
    },
    finish(groups) {
      const [owners, values] = pairs.keys();
      const held = counts.state().subarray(0, pairs.size);
      return finish({ groups, owners: new Int32Array(owners.values), values, counts: held });
    },
  };
}

function defineTally<Result extends Field>(
  name: string,
  description: string,
  emits: string,
  fieldOf: (label: string, source: Field) => Result,
  finish: (tally: Tally, field: Result) => Column,
  mostPairs = Infinity,
): AggregationOperator {
  return defineAggregation({
    name,
    description,
    accepts: ORDERED_KINDS,
    emits,
    streamable: true,
    bind(measure, scope) {
      const source = scope.at("field").field(measure.field, ORDERED_KINDS);
      const field = fieldOf(measure.label, source);
      const checkSize = (pairs: number): void => {
        if (pairs <= mostPairs) return;
        const message = `${name} of field ${quote(source.name)} would list more than ${
          grouped(mostPairs)
        } values`;
        const hint = "Group by the field and use AGG_COUNT, which can be streamed.";
        throw scope.error(message, "SERVICE_RESOURCE", { limit: mostPairs }, hint);
      };
      const accumulator = (): Accumulator<Column> =>
        tallying(source, (tally) => finish(tally, field), checkSize);
      return { field, accumulator };
    },
  });
}

function highestCounts({ groups, owners, counts }: Tally): Float64Array {
  const highest = new Float64Array(groups);
  owners.forEach((group, pair) => highest[group] = Math.max(highest[group], counts[pair]));
  return highest;
}

export const AGG_DISTINCT_COUNT: AggregationOperator = defineTally(
  "AGG_DISTINCT_COUNT",
  "Counts the distinct values, without null.",
  "integer",
  countField,
  ({ groups, owners, counts }, field) => {
    const distinct = new Float64Array(groups);
    owners.forEach((group, pair) => distinct[group] += Math.sign(counts[pair]));
    return columnOf(field, distinct);
  },
);

export const AGG_MODE: AggregationOperator = defineTally(
  "AGG_MODE",
  "The most common value; on a tie, the smallest.",
  "the field's type",
  (label, source) => nullableCopy(source, label),
  (tally, field) => {
    const { groups, owners, counts, values: { values, tails } } = tally;
    const highest = highestCounts(tally), picks = new Picks(field, "min");
    const modes = values.map((value, pair) => counts[pair] === highest[owners[pair]] ? value : NaN);
    picks.update({ values: modes, tails }, owners, groups);
    return picks.column(groups);
  },
);

export const AGG_MODE_COUNT: AggregationOperator = defineTally(
  "AGG_MODE_COUNT",
  "How often the most common value occurs.",
  "integer",
  countField,
  (tally, field) => columnOf(field, highestCounts(tally)),
);

export const AGG_FREQUENCY: AggregationOperator = defineTally(
  "AGG_FREQUENCY",
  "Each value with its count.",
  "an object of value → count",
  (name) => ({ name, type: "json" as const, dictionary: new GrowingDictionary() }),
  ({ groups, owners, counts, values }, field) => {
    const entries = Array.from({ length: groups }, (): string[] => []), text = textReader(values);
    for (const pair of orderRows([{ column: values }], owners.length)) {
      if (counts[pair]) entries[owners[pair]].push(`${JSON.stringify(text(pair))}:${counts[pair]}`);
    }
    return columnBy(
      field,
      groups,
      (group) => entries[group].length ? field.dictionary.internText(`{${entries[group]}}`) : NaN,
    );
  },
  MAX_FREQUENCY_VALUES,
);
