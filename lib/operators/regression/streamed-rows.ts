import type { Batch } from "../../column/batch.ts";
import type { Fold } from "../../compute/fold.ts";
import { Reducer } from "../../stats/linear/reducer.ts";
import { selectColumns } from "../../stats/linear/reduction.ts";
import { Triangle } from "../../stats/linear/triangle.ts";
import { completeRowReader, type CompleteRows } from "./complete-rows.ts";
import { columnsOf, type PendingDesign, type Regressor } from "./design.ts";
import { Levels } from "./levels.ts";
import type { Variables } from "./variables.ts";

interface State {
  readonly cells: Float64Array;
  readonly origin: Float64Array;
  readonly rows: number;
  readonly dropped: number;
  readonly found: Levels["found"];
}

/**
 * Reduces the rows as they pass. The first level of a text field is known only at the end, so until
 * then the columns are the intercept, the numbers, and one for every level in the order found.
 */
export class StreamedRows implements Fold<PendingDesign, State> {
  readonly #variables: Variables;
  readonly #read: (batch: Batch) => CompleteRows;
  readonly #numbers: readonly { readonly source: number }[];
  readonly #firstLevel: number;
  readonly #levels: Levels;
  readonly #reducer: Reducer;
  #dropped = 0;

  constructor(variables: Variables) {
    this.#variables = variables;
    this.#read = completeRowReader(variables);
    this.#numbers = variables.fields.flatMap((field, source) => field.dictionary ? [] : { source });
    this.#firstLevel = 1 + this.#numbers.length;
    this.#levels = new Levels(variables);
    this.#reducer = new Reducer(this.#firstLevel);
  }

  update(batch: Batch): void {
    const { values, rows } = this.#read(batch), { found } = this.#levels;
    this.#dropped += batch.length - rows.length;
    this.#levels.update(values, rows);
    this.#reducer.widen(this.#firstLevel + found.length);
    this.#reducer.add(columnsOf([...this.#numbers, ...found], values), rows);
  }

  state(): State {
    const { triangle: { cells }, origin, rows } = this.#reducer.finish();
    return { cells, origin, rows, dropped: this.#dropped, found: this.#levels.found };
  }

  merge({ cells, origin, rows, dropped, found }: State): void {
    const first = this.#firstLevel;
    const places = found.map(({ source, level }) => this.#levels.placeOf(source, level));
    const size = first + this.#levels.found.length;
    const sources = Array.from({ length: size }, (_, j) => j < first ? j : -1);
    places.forEach((place, theirs) => sources[first + place] = first + theirs);
    this.#reducer.widen(size);
    this.#reducer.merge({ triangle: new Triangle(origin.length, cells), origin, rows }, sources);
    this.#dropped += dropped;
  }

  finish(): PendingDesign {
    return () => {
      const whole = this.#reducer.finish(), predictors = this.#levels.regressors(whole.rows);
      const { fields } = this.#variables, { name } = fields.at(-1)!;
      const target = { name, field: name, source: fields.length - 1 };
      const columns = [...predictors, target].map(({ source, level }: Regressor) =>
        level === undefined
          ? 1 + this.#numbers.findIndex((number) => number.source === source)
          : this.#firstLevel + this.#levels.placeOf(source, level)
      );
      const reduction = selectColumns(whole, [0, ...columns]);
      return { predictors, target, reduction, dropped: this.#dropped, variables: this.#variables };
    };
  }
}
