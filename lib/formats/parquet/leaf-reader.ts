import type { RowGroup } from "hyparquet";
import { type Limbs, NO_TAILS } from "../../column/column.ts";
import type { Conversion, ValueType } from "../columnar/conversion.ts";
import type { Decompress } from "../columnar/decompress.ts";
import { countOf, type Source } from "../columnar/source.ts";
import { bitsFor, RunDecoder } from "./bit-packing.ts";
import { type NextValues, PageValues } from "./page-values.ts";
import { PageReader } from "./pages.ts";
import type { SchemaNode } from "./schema.ts";

const NO_VALUES: Limbs = { values: new Float64Array(0), tails: NO_TAILS };

/** Consecutive entries of a column chunk. An entry is a value, a null or an empty list. */
export interface Entries {
  readonly count: number;
  /** Left out if the column is in no list. */
  readonly repetitions: Int32Array | undefined;
  /** May be left out if every entry has a value. */
  readonly definitions: Int32Array | undefined;
  /** Only of the entries that have one. */
  readonly values: Limbs;
}

/** Reads one leaf of the schema, row group after row group. */
export class LeafReader {
  readonly type: ValueType;
  readonly #pages: PageReader;
  readonly #values: PageValues;
  readonly #repetitions = new RunDecoder();
  readonly #definitions = new RunDecoder();
  #nextValues: NextValues = () => NO_VALUES;
  #leftInPage = 0;
  #left = 0;

  constructor(
    readonly source: Source,
    decompress: Decompress,
    readonly leaf: SchemaNode,
    conversion: Conversion,
  ) {
    this.type = conversion.type;
    this.#pages = new PageReader(source, decompress, leaf);
    this.#values = new PageValues(source, leaf.element, conversion);
  }

  /** The entries of the row group that have not been read. */
  get left(): number {
    return this.#left;
  }

  start(group: RowGroup): void {
    const { file_path, crypto_metadata, meta_data } = group.columns[this.leaf.firstLeaf];
    if (crypto_metadata) throw this.source.unsupported("encryption");
    if (file_path) {
      throw this.source.unsupported("data in other files", "Import the files that hold the data.");
    }
    if (meta_data!.type !== this.leaf.element.type) {
      throw new Error("the data is not of the type in the schema");
    }
    this.#left = countOf(meta_data!.num_values, "the number of values");
    this.#leftInPage = 0;
    this.#pages.start(meta_data!);
    this.#values.forgetDictionary();
  }

  /** At least one entry and at most `most`, valid until the next call. */
  next(most: number): Entries {
    if (this.#left === 0) throw new Error("there are fewer values than rows");
    while (this.#leftInPage === 0) this.#nextPage();
    const count = Math.min(most, this.#leftInPage), { definition, repetition } = this.leaf;
    this.#leftInPage -= count;
    this.#left -= count;
    const repetitions = repetition > 0 ? this.#repetitions.read(count) : undefined;
    const full = definition === 0 || this.#definitions.skipRun(count, definition);
    const definitions = full ? undefined : this.#definitions.read(count);
    const present = definitions ? countPresent(definitions, definition) : count;
    const values = present > 0 ? this.#nextValues(present) : NO_VALUES;
    return { count, repetitions, definitions, values };
  }

  #nextPage(): void {
    const page = this.#pages.next();
    if (page.kind === "dictionary") return this.#values.setDictionary(page.values, page.count);
    if (page.count > this.#left) throw new Error("a page has more values than its column");
    this.#leftInPage = page.count;
    this.#repetitions.start(page.repetitions, bitsFor(this.leaf.repetition));
    this.#definitions.start(page.definitions, bitsFor(this.leaf.definition));
    // A page of nulls may have no values to open.
    this.#nextValues = (count) =>
      (this.#nextValues = this.#values.open(page.values, page.encoding))(count);
  }
}

function countPresent(definitions: Int32Array, definition: number): number {
  let present = 0;
  for (let i = 0; i < definitions.length; i++) {
    if (definitions[i] === definition) present++;
    else if (definitions[i] > definition) throw new Error("a level is out of range");
  }
  return present;
}
