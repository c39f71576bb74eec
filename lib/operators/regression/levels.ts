import { counted, quote } from "../../errors/wording.ts";
import type { Regressor } from "./design.ts";
import { checkWidth, type Variables } from "./variables.ts";

export const INTERCEPT = "(intercept)";

/** The labels that a model's text predictors have in the rows used. */
export class Levels {
  /** Each level in the order found: the index of its field, and the id of its label. */
  readonly found: { readonly source: number; readonly level: number }[] = [];
  readonly #variables: Variables;
  /** By predictor and label, the place in `found`; nothing for a number. */
  readonly #places: (Map<number, number> | undefined)[];
  #coefficients: number;

  constructor(variables: Variables) {
    this.#variables = variables;
    this.#places = variables.fields.slice(0, -1).map(({ dictionary }) => dictionary && new Map());
    this.#coefficients = variables.fields.length;
  }

  update(values: readonly Float64Array[], rows: Int32Array): void {
    this.#places.forEach((places, source) => {
      if (places === undefined) return;
      const ids = values[source];
      for (let i = 0; i < rows.length; i++) this.placeOf(source, ids[rows[i]] | 0);
    });
  }

  /** The level's place in `found`, where it is added if it is new. */
  placeOf(source: number, level: number): number {
    const places = this.#places[source]!, place = places.get(level);
    if (place !== undefined) return place;
    places.set(level, this.found.length);
    if (places.size > 2) {
      const sizes = this.#places.map((others) => others?.size ?? 0);
      const { fields, scope } = this.#variables;
      checkWidth(scope, ++this.#coefficients, fields[sizes.indexOf(Math.max(...sizes))]);
    }
    return this.found.push({ source, level }) - 1;
  }

  /** The predictors' columns: a number's own, or a dummy for each level of text but the first. */
  regressors(rows: number): Regressor[] {
    const { fields, scope } = this.#variables;
    const regressors = this.#places.flatMap((places, source): Regressor[] => {
      const { name: field, dictionary } = fields[source];
      if (!places || !dictionary) return [{ name: field, field, source }];
      const levels = [...places.keys()].sort((left, right) => dictionary.compare(left, right));
      if (levels.length === 1 && rows >= this.#coefficients) {
        throw scope.at("predictors", source).error(
          `field ${quote(field)} is ${quote(dictionary.text(levels[0]))} ` +
            `in all ${counted(rows, "row")} used`,
          "PROCESSING_REGRESSION_RANK_DEFICIENT",
          { field },
        );
      }
      return levels.slice(levels.length > 1 ? 1 : 0)
        .map((level) => ({ name: `${field}[${dictionary.text(level)}]`, field, source, level }));
    });
    const names = new Set([INTERCEPT]);
    for (const { name, field, source } of regressors) {
      if (names.size < names.add(name).size) continue;
      throw scope.at("predictors", source).error(
        `field ${quote(field)} gives a second coefficient named ${quote(name)}`,
        "PROCESSING_CONFIG",
        { field },
        "Copy the field under another name with ATTR_FORMULA, and use the copy.",
      );
    }
    return regressors;
  }
}
