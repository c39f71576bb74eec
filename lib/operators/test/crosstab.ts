/** The counts of each pair of values of two fields, gathered in a stream. */

import type { Field } from "../../column/field.ts";
import { type Grouped, Grouping } from "../../compute/grouping.ts";
import { KeyIndex } from "../../compute/key-index.ts";
import { grouped } from "../../errors/wording.ts";
import { type Contingency, smallestExpected } from "../../stats/hypothesis/contingency.ts";
import { RowCounts } from "./counts.ts";
import { type Groups, groupsOf, MAX_TEST_GROUPS } from "./groups.ts";
import type { Procedure } from "./procedure.ts";
import { named, type Trial } from "./trial.ts";

export interface Crosstab extends Contingency {
  readonly rows: Groups;
  readonly columns: Groups;
}

const SMALLEST_RELIABLE_COUNT = 5;

export function crosstab(...fields: [Field, Field]): Procedure<Grouped<Float64Array>, Crosstab> {
  return {
    fields,
    fold: () => new Grouping(fields, [new RowCounts()]),
    conclude({ keys, results: [tallies] }, trial) {
      const complete = tallies.map((tally, cell) =>
        keys.some(({ values }) => Number.isNaN(values[cell])) ? 0 : tally
      );
      const [rows, columns] = fields.map((field, side) => {
        const index = new KeyIndex([field]), ids = index.assign([keys[side]]);
        const totals = new Float64Array(index.size);
        ids.forEach((id, cell) => totals[id] += complete[cell]);
        const groups = groupsOf(index.keys()[0], (id) => totals[id], fields[1 - side], trial);
        return { ...groups, placeOfCell: ids.map((id) => groups.places[id]) };
      });
      trial.requireRows(fields, rows.total, 1);
      requireListable(rows, columns, trial);
      const counts = rows.sizes.map(() => columns.sizes.map(() => 0));
      complete.forEach((tally, cell) => {
        if (tally > 0) counts[rows.placeOfCell[cell]][columns.placeOfCell[cell]] = tally;
      });
      const margins = { rowTotals: rows.sizes, columnTotals: columns.sizes, n: rows.total };
      return { rows, columns, counts, ...margins };
    },
  };
}

function requireListable(rows: Groups, columns: Groups, trial: Trial): void {
  if (rows.sizes.length * columns.sizes.length <= MAX_TEST_GROUPS) return;
  const larger = rows.sizes.length > columns.sizes.length ? rows : columns;
  const message = `${describeTable(rows, columns)}, more than the limit of ` +
    `${grouped(MAX_TEST_GROUPS)} cells`;
  throw trial.error("PULSE_TEST_TOO_MANY_GROUPS", larger.field, message);
}

export function describeTable(rows: Groups, columns: Groups): string {
  const shape = `${grouped(rows.sizes.length)}×${grouped(columns.sizes.length)}`;
  return `${named(rows.field, columns.field)} form a ${shape} table`;
}

/** The smallest expected count, with a warning if it is too small for a normal approximation. */
export function checkExpected(table: Crosstab, trial: Trial): number {
  const smallest = smallestExpected(table), { rows, columns } = table;
  if (smallest < SMALLEST_RELIABLE_COUNT) {
    const message = `the table of ${named(rows.field, columns.field)} has an expected count of ` +
      `${
        Number(smallest.toPrecision(3))
      }; below ${SMALLEST_RELIABLE_COUNT} the p-value is only a ` +
      "rough approximation";
    trial.warn("PULSE_TEST_EXPECTED_COUNT_TOO_LOW", rows.field, message);
  }
  return smallest;
}
