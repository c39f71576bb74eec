/** Gives every column a name of its own: `column_3` for an empty one, `name_2` for a repeat. */
export class ColumnNames {
  readonly #reserved: ReadonlySet<string>;
  readonly #taken = new Set<string>();
  readonly #nextNumber = new Map<string, number>();

  /** A `reserved` name goes only to a column that asks for it. */
  constructor(reserved: Iterable<string>) {
    this.#reserved = new Set(reserved);
  }

  next(wanted: string): string {
    const stem = wanted === "" ? `column_${this.#taken.size + 1}` : wanted;
    let name = stem;
    while (this.#taken.has(name) || (name !== wanted && this.#reserved.has(name))) {
      const number = this.#nextNumber.get(stem) ?? 2;
      this.#nextNumber.set(stem, number + 1);
      name = `${stem}_${number}`;
    }
    this.#taken.add(name);
    return name;
  }
}

export function uniqueNames(header: readonly string[]): string[] {
  const names = new ColumnNames(header);
  return header.map((cell) => names.next(cell));
}
