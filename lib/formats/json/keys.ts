import { GrowingDictionary } from "../../column/growing-dictionary.ts";
import { ESCAPED, type JsonScanner } from "./scanner.ts";
import { stringAt } from "./spelling.ts";

const NO_BYTES = new Uint8Array(0);

/** A key at one place in the records. Its children are the keys of the objects that it holds. */
export class Key {
  /** The index in the sink, once it has one. */
  column = -1;
  hasCells = false;
  /** The last record that had this key. */
  seenIn = -1;
  /** The key that came after this one last time, and the child that came first. */
  next: Key | undefined;
  first: Key | undefined;
  readonly children: Key[] = [];
  #names: GrowingDictionary | undefined;
  /** The key as the file spelt it, with its quotes. */
  readonly #spelling: Uint8Array;

  constructor(readonly name = "", readonly parent?: Key, spelling: Uint8Array = NO_BYTES) {
    this.#spelling = spelling;
  }

  /** The names from the top down, joined with points. */
  get path(): string {
    return this.parent?.parent ? `${this.parent.path}.${this.name}` : this.name;
  }

  /** Steps over this key if it comes next. Most records repeat the order of the one before. */
  take(scanner: JsonScanner): boolean {
    scanner.peek();
    const { bytes, at } = scanner, spelling = this.#spelling;
    for (let i = 0; i < spelling.length; i++) if (bytes[at + i] !== spelling[i]) return false;
    scanner.at = at + spelling.length;
    return true;
  }

  /** Steps over the next key, and finds or adds the child of that name. */
  child(scanner: JsonScanner): Key {
    scanner.peek();
    const { bytes, at: start } = scanner, kind = scanner.key(), end = scanner.at;
    const names = this.#names ??= new GrowingDictionary();
    const id = kind === ESCAPED
      ? names.internText(stringAt(bytes, start, end))
      : names.intern(bytes, start + 1, end - 1);
    return this.children[id] ??= new Key(names.text(id), this, bytes.slice(start, end));
  }

  /** Whether any key below this one is a column. */
  get hasColumnsBelow(): boolean {
    return this.children.some((child) => child.column >= 0 || child.hasColumnsBelow);
  }
}
