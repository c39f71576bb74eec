import { batchOf } from "../../column/batch.ts";
import { columnOf } from "../../column/column.ts";
import { floatField } from "../../column/field.ts";
import { type Collected, Collector } from "../../compute/collect.ts";
import type { Fold } from "../../compute/fold.ts";
import { counted, quote } from "../../errors/wording.ts";
import { reduce } from "../../stats/linear/reducer.ts";
import { firstRows } from "../../stats/linear/sample.ts";
import { completeRowReader } from "./complete-rows.ts";
import { columnsOf, type PendingDesign, type Regressor } from "./design.ts";
import { Levels } from "./levels.ts";
import type { Variables } from "./variables.ts";

interface State {
  readonly collected: Collected;
  readonly dropped: number;
}

/** Keeps the complete rows, for a fit that passes over them many times. Text stays one column. */
export function holdRows(variables: Variables): Fold<PendingDesign, State> {
  const fields = variables.fields.map(({ name }) => floatField(name));
  const read = completeRowReader(variables), collector = new Collector(fields);
  let dropped = 0;
  return {
    update(batch) {
      const { values, rows } = read(batch);
      const columns = fields.map((field, index) => columnOf(field, values[index]));
      dropped += batch.length - rows.length;
      collector.update(
        batchOf(columns, batch.length),
        rows.length < batch.length ? rows : undefined,
      );
    },
    state: () => ({ collected: collector.state(), dropped }),
    merge(state) {
      collector.merge(state.collected);
      dropped += state.dropped;
    },
    finish: () => async (checkpoint) => {
      const values = collector.finish().columns.map((column) => column.values);
      const rows = firstRows(collector.length), levels = new Levels(variables);
      levels.update(values, rows);
      const predictors = levels.regressors(rows.length);
      const target = targetOf(variables, values.at(-1)!);
      const { source, level } = target;
      if (level !== undefined) values[source] = values[source].map((id) => +(id === level));
      const success = level === undefined
        ? level
        : variables.fields[source].dictionary!.text(level);
      const sample = columnsOf([...predictors, { source }], values);
      const reduction = await reduce(sample, rows, checkpoint);
      return { predictors, target, success, reduction, sample, dropped, variables };
    },
  };
}

/** A text target has two labels, and the second in key order counts as 1, as in R. */
function targetOf({ fields, scope }: Variables, values: Float64Array): Regressor {
  const source = fields.length - 1, { name: field, dictionary } = fields[source];
  if (dictionary === undefined || values.length === 0) return { name: field, field, source };
  const levels = [...new Set(values)].sort((left, right) => dictionary.compare(left, right));
  if (levels.length === 2) return { name: field, field, source, level: levels[1] };
  throw scope.at("target").error(
    `field ${quote(field)} has ${counted(levels.length, "label")} in the rows used, ` +
      "but a binomial target has two",
    "PROCESSING_REGRESSION_INVALID_VALUE",
    { field },
    "Filter to two labels, or make a true/false target with ATTR_FORMULA.",
  );
}
