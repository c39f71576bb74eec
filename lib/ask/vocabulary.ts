import { type Field, kindOf, NUMERIC_KINDS } from "../column/field.ts";
import type { Table } from "../column/table.ts";
import { abbreviationsOf } from "./words/calendar.ts";
import { FieldNames } from "./words/field-names.ts";
import { fold, singularsOf, wordsOf } from "./words/spelling.ts";

/** A label may stand without its field only if the field has at most this many. */
const MOST_LABELS_SEARCHED = 20_000;
const MOST_ROWS_CHECKED = 2_000_000;
const FEW_VALUES = 20;
const BATCH_ROWS = 8192;
const TRUTHS = [["yes", "no"], ["y", "n"], ["true", "false"]];

export function isNumeric(field: Field): boolean {
  return NUMERIC_KINDS.includes(kindOf(field));
}

export function isTemporal(field: Field): boolean {
  return kindOf(field) === "date" || kindOf(field) === "timestamp";
}

/** What the words of a question can refer to in one table. */
export class Vocabulary {
  readonly fields: readonly Field[];
  readonly names: FieldNames;
  /** The words of the file's name, which often say what a row is. */
  readonly titleWords: readonly string[];
  readonly #table: Table;
  readonly #reshaped: boolean;
  readonly #labels = new Map<Field, Map<string, string[]>>();
  readonly #few = new Map<Field, boolean>();
  readonly #bits = new Map<Field, boolean>();

  /** `reshaped` says that a join or a melt may repeat the rows of `table`. */
  constructor(table: Table, filename: string, reshaped: boolean) {
    this.#reshaped = reshaped;
    this.#table = table;
    this.fields = table.fields;
    this.names = new FieldNames(table.fields);
    this.titleWords = wordsOf(filename.split(/[\\/]/).at(-1)!.split(".")[0]);
  }

  /** The fields in which a label without a field is looked for. */
  get labelled(): Field[] {
    return this.fields.filter(({ dictionary }) =>
      dictionary !== undefined && dictionary.size <= MOST_LABELS_SEARCHED
    );
  }

  /** The labels of a text field that `text` spells, in any case or as a plural. */
  labels(field: Field, text: string): string[] {
    let index = this.#labels.get(field);
    if (index === undefined) this.#labels.set(field, index = Map.groupBy(texts(field), fold));
    const key = fold(text), forms = [key, ...singularsOf(key)];
    const found = [...forms, ...forms.flatMap(abbreviationsOf)].map((form) => index.get(form));
    const labels = found.find(Boolean) ?? [];
    return key === "" ? labels.filter((label) => label === text) : labels;
  }

  /** The values for yes and for no, if the field holds nothing else. */
  truths(field: Field): readonly [string, string] | undefined {
    if (kindOf(field) === "boolean") return ["true", "false"];
    if (kindOf(field) === "integer") {
      if (!this.#bits.has(field)) {
        this.#bits.set(
          field,
          this.#every(field, (n) => !(n < 0 || n > 1)),
        );
      }
      return this.#bits.get(field) ? ["1", "0"] : undefined;
    }
    if (field.dictionary?.size !== 2) return undefined;
    const labels = [...texts(field)];
    return TRUTHS
      .map((pair) => pair.map((word) => labels.find((label) => label.toLowerCase() === word)))
      .find((pair): pair is [string, string] => !pair.includes(undefined));
  }

  /** Whether a field has so few distinct values that they are likely to be categories. */
  hasFewValues(field: Field): boolean {
    if (!this.#few.has(field)) {
      const seen = new Set<number>();
      this.#few.set(field, this.#every(field, (n) => n !== n || seen.add(n).size <= FEW_VALUES));
    }
    return this.#few.get(field)!;
  }

  /** Whether it is known that no two rows share a value. */
  isUnique(field: Field): boolean {
    const seen = new Set<number>();
    return !this.#reshaped && this.#table.rowCount <= MOST_ROWS_CHECKED &&
      this.#every(field, (value) => seen.size < seen.add(value).size);
  }

  #every(field: Field, holds: (value: number) => boolean): boolean {
    for (const batch of this.#table.scan(0, this.#table.rowCount, BATCH_ROWS)) {
      if (!batch.column(field.name).values.every(holds)) return false;
    }
    return true;
  }
}

function texts(field: Field): Iterable<string> {
  return field.dictionary?.texts() ?? [];
}
