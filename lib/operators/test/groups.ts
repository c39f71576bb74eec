/** The groups that a field such as `split_by` forms. */

import type { Column } from "../../column/column.ts";
import type { Field } from "../../column/field.ts";
import { type Value, valueReader } from "../../column/json-value.ts";
import { orderRows } from "../../compute/order.ts";
import { counted, grouped, listed, quote } from "../../errors/wording.ts";
import { named, type Trial } from "./trial.ts";

/** The most groups, or cells of a table. The result lists them all. */
export const MAX_TEST_GROUPS = 1_000_000;

/** The groups that have values, in key order. */
export interface Groups {
  readonly field: Field;
  readonly labels: Value[];
  readonly sizes: number[];
  readonly total: number;
  /** Where each was among the keys. */
  readonly ids: number[];
  /** The reverse of `ids`, with −1 for a key that was left out. */
  readonly places: Int32Array;
}

/** `keys` are distinct, and `sizeOf` counts the values of `measured` that each has. */
export function groupsOf(
  keys: Column,
  sizeOf: (id: number) => number,
  measured: Field,
  trial: Trial,
): Groups {
  const { field, values } = keys, labelOf = valueReader(keys);
  const order = orderRows([{ column: keys }], values.length)
    .filter((id) => !Number.isNaN(values[id]));
  requireAtMost(MAX_TEST_GROUPS, order.length, field, trial);
  const ids = Array.from(order).filter((id) => sizeOf(id) > 0), sizes = ids.map(sizeOf);
  const places = new Int32Array(values.length).fill(-1);
  ids.forEach((id, place) => places[id] = place);
  if (ids.length < order.length) {
    const empty = Array.from(order.filter((id) => places[id] < 0), labelOf);
    const message = `${named(measured)} has no values where ${quote(field.name)} is ` +
      `${spelt(empty, "or")}; the test leaves ${
        empty.length > 1 ? "those groups" : "that group"
      } out`;
    trial.warn("PULSE_TEST_GROUP_EMPTY", field, message);
  }
  const total = sizes.reduce((sum, size) => sum + size, 0);
  return { field, labels: ids.map(labelOf), sizes, total, ids, places };
}

export function requireAtMost(limit: number, groups: number, field: Field, trial: Trial): void {
  if (groups <= limit) return;
  const message = `${named(field)} forms ${grouped(groups)} groups, and this test takes at most ` +
    grouped(limit);
  throw trial.error("PULSE_TEST_TOO_MANY_GROUPS", field, message);
}

export function requireSeveral(groups: Groups, measured: Field, trial: Trial): void {
  if (groups.total === 0) trial.requireRows([measured, groups.field], 0, 2);
  if (groups.labels.length > 1) return;
  const message = `${describeGroups(groups)}, and the test needs at least 2`;
  throw trial.error("PULSE_TEST_SPLIT_GROUPS_LT_2", groups.field, message);
}

/** `instead` is the test to suggest for more groups. */
export function requireTwo(groups: Groups, measured: Field, trial: Trial, instead: string): void {
  requireSeveral(groups, measured, trial);
  if (groups.labels.length === 2) return;
  throw trial.error(
    "PULSE_TEST_SPLIT_GROUPS_LT_2",
    groups.field,
    `${describeGroups(groups)}, and the test compares exactly 2`,
    `Keep two of them with FILTER_INCLUDE, or use ${instead}.`,
  );
}

export function describeGroups({ field, labels }: Groups): string {
  const list = labels.length > 0 ? ` (${spelt(labels, "and")})` : "";
  return `${named(field)} forms ${counted(labels.length, "group")}${list}`;
}

/** `where "sex" is "female"` */
export function whereGroup({ field, labels }: Groups, place: number): string {
  return `where ${quote(field.name)} is ${spelt([labels[place]])}`;
}

/** The size of the smallest group, and a clause that says so. */
export function smallestGroup(groups: Groups, measured: Field): { size: number; found: string } {
  const size = groups.sizes.reduce((a, b) => Math.min(a, b));
  const where = whereGroup(groups, groups.sizes.indexOf(size));
  return { size, found: `${named(measured)} has ${counted(size, "value")} ${where}` };
}

/** Labels inside a message. */
export function spelt(labels: readonly Value[], conjunction?: string): string {
  const texts = labels.map((label) => typeof label === "string" ? quote(label) : String(label));
  return listed(texts, conjunction, 6);
}
