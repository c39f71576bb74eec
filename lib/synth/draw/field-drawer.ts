import { floatScratch, type Scratch } from "../../column/buffers.ts";
import { type Column, columnOf, type Limbs, tailCount } from "../../column/column.ts";
import { type Field, typeOf } from "../../column/field.ts";
import { dictionaryOf, GrowingDictionary } from "../../column/growing-dictionary.ts";
import type { FieldPlan, Grid, Numbers, Source } from "../plan.ts";
import { isWide, placeOnFineGrid, placeOnGrid } from "./grid.ts";
import { Intervals } from "./intervals.ts";
import { quantilesOf } from "./laws.ts";
import { drawTexts } from "./pattern-writer.ts";
import { randomWords, streamKey, uniforms } from "./random.ts";

/** Up to this many steps, one share picks every point with the same chance, to 1 part in 4,096. */
const MOST_COARSE_STEPS = 1n << 40n;

/** Turns a column of shares into values. */
type Fill = (column: Limbs, rows: Int32Array, attempt: number) => void;

/** The field with the labels that are drawn, which are not yet in the order of the file. */
export function workingField({ field, source }: FieldPlan): Field {
  if (source.kind === "labels") return { ...field, dictionary: dictionaryOf(source.labels) };
  return source.kind === "pattern" ? { ...field, dictionary: new GrowingDictionary() } : field;
}

/** Whether the values follow from shares, and so can be correlated. */
export function takesShares({ kind }: Source): boolean {
  return kind !== "count" && kind !== "ramp" && kind !== "pattern";
}

/** Draws the values of one field, without its nulls, into buffers that it reuses. */
export class FieldDrawer {
  readonly #field: Field;
  readonly #fill: Fill;
  readonly #limbs: Scratch<Float64Array>[];

  constructor(source: Source, field: Field, seed: bigint) {
    this.#field = field;
    this.#fill = fillOf(source, field, seed);
    this.#limbs = Array.from({ length: 1 + tailsOf(source, field) }, floatScratch);
  }

  /** `shares` are for a source that takes them. */
  draw(rows: Int32Array, attempt: number, shares?: Float64Array): Column {
    const [values, ...tails] = this.#limbs.map((limb) => limb.take(rows.length));
    if (shares) values.set(shares);
    const column = columnOf(this.#field, values, tails);
    this.#fill(column, rows, attempt);
    if (typeOf(this.#field).storage === "f32") {
      for (let i = 0; i < values.length; i++) values[i] = Math.fround(values[i]);
    }
    return column;
  }
}

function tailsOf(source: Source, field: Field): number {
  if (source.kind === "table") return source.values.tails.length;
  return "grid" in source && source.grid && isWide(source.grid) ? tailCount(field) : 0;
}

function fillOf(source: Source, field: Field, seed: bigint): Fill {
  switch (source.kind) {
    case "numbers":
      return numbers(source);
    case "lattice":
      return lattice(source.grid, field.name, seed);
    case "count":
      return (column, rows) => {
        column.values.set(rows);
        placeOnGrid(column, source.grid);
      };
    case "ramp":
      return ({ values }, rows) => {
        for (let i = 0; i < values.length; i++) values[i] = source.start + rows[i] * source.step;
      };
    case "table":
      return table(source.values, source.weights);
    case "labels":
      return table({ values: source.weights.map((_, id) => id), tails: [] }, source.weights);
    case "pattern": {
      const key = streamKey(seed, "text", field.name);
      const dictionary = field.dictionary as GrowingDictionary;
      return ({ values }, rows, attempt) =>
        drawTexts(source.pattern, randomWords(key, rows, attempt), dictionary, values);
    }
  }
}

function numbers({ law, factor, decimals, min, max, grid }: Numbers): Fill {
  const quantiles = quantilesOf(law), parts = Number(`1e${decimals ?? 0}`);
  return (column) => {
    quantiles(column.values);
    if (decimals !== undefined) round(column.values, factor * parts, parts);
    clamp(column.values, min, max);
    if (grid) placeOnGrid(column, grid);
  };
}

function round(values: Float64Array, times: number, over: number): void {
  // Adding 0 turns −0 into 0.
  for (let i = 0; i < values.length; i++) values[i] = Math.round(values[i] * times) / over + 0;
}

function clamp(values: Float64Array, min: number, max: number): void {
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) values[i] = min;
    else if (values[i] > max) values[i] = max;
  }
}

function lattice(grid: Grid, name: string, seed: bigint): Fill {
  if (grid.steps > MOST_COARSE_STEPS) {
    const keys = ["finer", "finest"].map((purpose) => streamKey(seed, purpose, name));
    return (column, rows, attempt) => {
      const finer = keys.map((key) => uniforms(key, rows, attempt, new Float64Array(rows.length)));
      placeOnFineGrid(column, finer, grid);
    };
  }
  const points = Number(grid.steps) + 1;
  return (column) => {
    const { values } = column;
    for (let i = 0; i < values.length; i++) values[i] = Math.floor(values[i] * points);
    placeOnGrid(column, grid);
  };
}

function table(choices: Limbs, weights: Float64Array): Fill {
  const intervals = Intervals.ofWeights(weights);
  return ({ values, tails }) => {
    for (let i = 0; i < values.length; i++) {
      const choice = intervals.find(values[i]);
      values[i] = choices.values[choice];
      for (let limb = 0; limb < tails.length; limb++) tails[limb][i] = choices.tails[limb][choice];
    }
  };
}
