import { type Column, columnOf } from "../../column/column.ts";
import { type Field, floatField, type GrowingField } from "../../column/field.ts";
import { RankedDictionary } from "../../column/ranked-dictionary.ts";
import { orderRows } from "../../compute/order.ts";
import type { GroupSpec } from "../../request/aggregation-spec.ts";
import type { Derivation } from "../bound.ts";
import { type Definer, definer, type Operator } from "../operator.ts";
import type { Scope } from "../scope.ts";

/** A grouper whose type and label are settled. */
export interface Dimension extends GroupSpec {
  readonly type: string;
  readonly label: string;
}

/** Rows are grouped and ordered by `key`, which `present` then turns into the result's `field`. */
export interface Grouper {
  readonly key: Field;
  /** Computes `key`, unless that is a column already. */
  readonly derivation?: Derivation;
  readonly field: Field;
  present(keys: Column): Column;
}

export type GroupOperator = Operator<Dimension, Grouper>;

export const defineGrouper: Definer<Dimension, Grouper> = definer();

/** A column of bucket numbers. Its name, with a lone surrogate, cannot be one from a file. */
export function bucketField(label: string): Field {
  return floatField(`\ud800${label}`);
}

/** A grouper whose buckets are shown as text, which sorts as the buckets do. */
export function labelledGrouper(
  label: string,
  derivation: Derivation,
  spell: (bucket: number) => string,
): Grouper {
  const dictionary = new RankedDictionary();
  const field: GrowingField = { name: label, type: "nullable_categorical_u32", dictionary };
  return {
    key: derivation.fields[0],
    derivation,
    field,
    present(column) {
      const { values } = column, ids = new Float64Array(values.length);
      let bucket = NaN, id = NaN;
      for (const row of orderRows([{ column }], values.length)) {
        if (values[row] !== bucket) {
          bucket = values[row];
          id = Number.isNaN(bucket) ? NaN : dictionary.internText(spell(bucket));
        }
        ids[row] = id;
      }
      return columnOf(field, ids);
    },
  };
}

/** An `interval` of 0 is how some programs leave it out. */
export function refuseInterval({ type, interval }: Dimension, scope: Scope): void {
  if (!interval) return;
  const hint = "Remove `interval`, or use GROUP_RANGE or GROUP_ROUNDED.";
  throw scope.at("interval").error(`${type} takes no interval`, "SERVICE_VALIDATION", {}, hint);
}
