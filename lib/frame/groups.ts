import { takeRows } from "../column/column.ts";
import { orderRows } from "../compute/order.ts";
import { aggregate, summarize } from "./aggregate.ts";
import { recordReader } from "./cells.ts";
import type { Frame } from "./frame.ts";
import { type GroupIds, groupIds, membersOf } from "./keys.ts";
import { rowsLabelled } from "./labels.ts";
import { checkCount, rowsPassing, take } from "./rows.ts";
import { columnsNamed, scopeOf, type Sheet, withColumns } from "./sheet.ts";
import type { CellInput, Label, Merged, Name, Statistic, StatisticOf, Stored } from "./types.ts";

/** A column of a grouped result: the number of rows, a statistic, or a function of the group. */
export type Aggregation<R extends object> =
  | "size"
  | readonly [column: Name<R>, statistic: Statistic]
  | readonly [column: Name<R>, statistic: "percentile", percent: number]
  | ((group: Frame<R>) => CellInput);

/** A row of a grouped result. */
export type Aggregated<R, Key extends keyof R, Measures> = Merged<
  Pick<R, Key>,
  {
    [Label in keyof Measures]: Measures[Label] extends
      readonly [infer Column extends keyof R, infer Kind, ...unknown[]]
      ? StatisticOf<Kind, R[Column]>
      : Measures[Label] extends (group: never) => infer Result ? Stored<Result>
      : number;
  }
>;

/** The rows of a frame, split by keys. Groups come in key order, with nulls last. */
export interface Groups<R extends object, Key extends keyof R> {
  /** The number of groups. */
  readonly length: number;

  /** The keys and the rows of each group. */
  [Symbol.iterator](): IterableIterator<[key: Pick<R, Key>, rows: Frame<R>]>;

  /** The keys of each group, as an index. */
  keys(): Frame<Pick<R, Key>>;

  /** The rows of one group. */
  get(key: Label): Frame<R>;

  /**
   * A row for each group, with the keys as its index and a column for each of `measures`.
   *
   * ```ts
   * import assert from "node:assert/strict";
   * import { Frame } from "@pulse/lib/frame";
   *
   * const result = Frame.fromColumns({ team: ["a", "a", "a", "b"], score: [2, 4, 6, 1] })
   *   .groupBy("team")
   *   .aggregate({ n: "size", std: ["score", "std"], top: ["score", "percentile", 75] });
   * assert.deepEqual(result.toRows(), [["a", 3, 2, 5], ["b", 1, null, 1]]);
   * ```
   */
  aggregate<const Measures extends Readonly<Record<string, Aggregation<R>>>>(
    measures: Measures,
  ): Frame<Aggregated<R, Key, Measures>>;

  /**
   * The same statistics of many columns: by default, of all outside the index that suit them. One
   * statistic keeps the names, and a list of them makes names such as `price_mean`.
   */
  summarize(statistics: Statistic | readonly Statistic[], columns?: readonly Name<R>[]): Frame;

  /** The first `count` rows of each group, in the order of the frame. */
  head(count?: number): Frame<R>;

  /** The last `count` rows of each group, in the order of the frame. */
  tail(count?: number): Frame<R>;
}

export function groupsOf<R extends object, Key extends keyof R>(
  sheet: Sheet,
  keys: readonly string[],
  frameOf: <Row extends object>(sheet: Sheet) => Frame<Row>,
): Groups<R, Key> {
  const scope = scopeOf(sheet, "groupBy"), columns = columnsNamed(sheet, keys, scope);
  let found: GroupIds | undefined;
  const split = (): GroupIds => found ??= groupIds(columns, sheet.table.rowCount);
  const inKeyOrder = (): [Int32Array, Sheet] => {
    const order = orderRows(split().keys.map((column) => ({ column })), split().groups);
    const levels = split().keys.map((key) => takeRows(key, order));
    return [order, withColumns(sheet, levels, order.length, keys)];
  };
  return {
    get length() {
      return split().groups;
    },
    *[Symbol.iterator]() {
      const [order, { table }] = inKeyOrder(), read = recordReader(table);
      const members = membersOf(split().ids, order.length);
      for (const [place, group] of order.entries()) {
        yield [read(place) as Pick<R, Key>, frameOf<R>(take(sheet, members(group)))];
      }
    },
    keys: () => frameOf(inKeyOrder()[1]),
    get: (key) => frameOf(take(sheet, rowsLabelled(sheet, keys, [key], scope))),
    aggregate: (measures) =>
      frameOf(aggregate(
        sheet,
        keys,
        Object.entries(measures).map(([label, spec]) => [
          label,
          typeof spec === "function" ? (group: Sheet): unknown => spec(frameOf(group)) : spec,
        ]),
      )),
    summarize: (statistics, names) => frameOf(summarize(sheet, keys, statistics, names)),
    head: (count = 1) => frameOf(take(sheet, ends(split(), checkCount(count, "head"), false))),
    tail: (count = 1) => frameOf(take(sheet, ends(split(), checkCount(count, "tail"), true))),
  };
}

function ends({ ids, groups }: GroupIds, count: number, fromTheEnd: boolean): Int32Array {
  const seen = new Int32Array(groups);
  if (!fromTheEnd) return rowsPassing(ids.length, (row) => seen[ids[row]]++ < count);
  for (const group of ids) seen[group]++;
  return rowsPassing(ids.length, (row) => seen[ids[row]]-- <= count);
}
