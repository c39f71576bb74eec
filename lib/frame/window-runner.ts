/** Runs the kernels of the window operators at once, over rows in the order that they have. */

import { type Column, columnOf } from "../column/column.ts";
import { orderRows } from "../compute/order.ts";
import { findOperator } from "../operators/operator.ts";
import type { Scope } from "../operators/scope.ts";
import type { Frame as Bounds } from "../operators/window/frame.ts";
import { WINDOWS } from "../operators/window/mod.ts";
import { PartitionRunner } from "../operators/window/partitions.ts";
import { checkShape, objectOf } from "../request/shape.ts";
import { groupIds, membersOf } from "./keys.ts";
import { columnsNamed, type Sheet } from "./sheet.ts";

export const ROWS_SO_FAR: Bounds = { preceding: Infinity, following: 0 };

/**
 * The rows of a sheet, split by `by`, and in the order of `along` or else of their positions. A row
 * that is null in `along` has no place, and its results mean nothing.
 */
export class Partitions {
  /** The partition of each row. */
  readonly ids: Int32Array;
  readonly members: readonly Int32Array[];
  readonly #axis: Column[];

  constructor(
    sheet: Sheet,
    readonly scope: Scope,
    { by = [], along }: { by?: readonly string[]; along?: string },
  ) {
    const { rowCount } = sheet.table;
    const { ids, groups } = groupIds(columnsNamed(sheet, by, scope.at("by")), rowCount);
    this.#axis = columnsNamed(sheet, along ?? [], scope.at("along"));
    const order = orderRows(this.#axis.map((column) => ({ column })), rowCount);
    const axis = this.#axis[0]?.values;
    const placed = axis ? order.filter((row) => !Number.isNaN(axis[row])) : order;
    const members = membersOf(ids, groups, placed);
    this.ids = ids;
    this.members = Array.from({ length: groups }, (_, group) => members(group));
  }

  /** The result of the `WIN_*` operator `type`, under the name of `source`. */
  run(type: string, source: Column, params: object = {}, frame: Bounds = ROWS_SO_FAR): Column {
    const { scope, members } = this, { field } = source;
    const operator = findOperator(WINDOWS, type, scope);
    const kernel = operator.plan(
      { name: field.name, source: field, order: this.#axis.map((c) => c.field), frame, scope },
      checkShape(objectOf(operator.params ?? {}), params, scope.path, "PULSE_WINDOW_INVALID"),
    );
    const runner = new PartitionRunner(
      kernel,
      [source, ...this.#axis].slice(0, kernel.inputs.length),
      members.reduce((most, rows) => Math.max(most, rows.length), 0),
      new Float64Array(source.values.length),
    );
    for (const rows of members) runner.run(rows, 0, rows.length);
    return columnOf(kernel.field, runner.results.values, runner.results.tails);
  }
}
