import type { Warn } from "../../errors/diagnostic.ts";
import { pulseError } from "../../errors/pulse-error.ts";
import { grouped, quote } from "../../errors/wording.ts";
import { type CellSink, TEXT } from "../cell-sink.ts";
import { Key } from "./keys.ts";
import { NULL } from "./scanner.ts";
import { CLOSE_OBJECT, COLON, JsonFault, OPEN_OBJECT } from "./syntax.ts";
import { RowValues } from "./values.ts";
import type { JsonWindow } from "./window.ts";

/** Room for the widest table, with the keys of objects that are not columns themselves. */
const MAX_KEYS = 1 << 17;

/** Turns objects into rows. Nested objects are flattened, and a new key is a new column. */
export class RecordReader {
  readonly #window: JsonWindow;
  readonly #sink: CellSink;
  readonly #values: RowValues;
  readonly #root = new Key();
  /** The key of each of the values. */
  readonly #keys: Key[] = [];
  readonly #columns: Key[] = [];
  #keyCount = 0;
  #scans = 0;

  constructor(window: JsonWindow, sink: CellSink, warn: Warn) {
    this.#window = window;
    this.#sink = sink;
    this.#values = new RowValues(window, TEXT, warn);
  }

  /** Steps over the object at the window's place. */
  readonly scan = (): void => {
    this.#scans++;
    this.#values.clear();
    this.#object(this.#root, 0);
  };

  /** The key of the longest list in the object that was scanned last, if it holds rows. */
  listOfRows(): string | undefined {
    return this.#keys[this.#values.longestListOfRows()]?.path;
  }

  /** Gives the object that was scanned last to the sink. Returns whether it wants more. */
  push(): boolean {
    const sink = this.#sink, keys = this.#keys, values = this.#values;
    for (let i = 0; i < values.count; i++) {
      if (keys[i].column >= 0) continue;
      keys[i].column = sink.addColumn(keys[i].path);
      this.#columns.push(keys[i]);
    }
    sink.startRow(values.line);
    for (let i = 0; i < values.count; i++) {
      if (values.push(i, sink, keys[i].column)) keys[i].hasCells = true;
    }
    return sink.endRow();
  }

  /** A key that is null here and an object there needs no column of its own. */
  finish(): void {
    for (const key of this.#columns) {
      if (!key.hasCells && key.hasColumnsBelow) this.#sink.dropColumn(key.column);
    }
  }

  /** Returns whether the object has any keys. */
  #object(parent: Key, depth: number): boolean {
    const window = this.#window, values = this.#values;
    if (!window.open(CLOSE_OBJECT, depth)) return false;
    let previous: Key | undefined;
    do {
      const guess = previous ? previous.next : parent.first;
      const key = guess?.take(window) ? guess : this.#lookUp(parent, previous);
      if (key.seenIn === this.#scans) {
        throw new JsonFault(window.at, `the key ${quote(key.path)} is repeated`);
      }
      key.seenIn = this.#scans;
      window.expect(COLON, "a colon");
      const isObject = window.peek() === OPEN_OBJECT;
      if (!isObject || !this.#object(key, depth + 1)) {
        this.#keys[values.count] = key;
        if (isObject) values.add(NULL, 0, 0);
        else values.scan(depth + 1);
      }
      previous = key;
    } while (window.more(CLOSE_OBJECT));
    return true;
  }

  #lookUp(parent: Key, previous: Key | undefined): Key {
    const known = parent.children.length, key = parent.child(this.#window);
    if (parent.children.length > known && ++this.#keyCount > MAX_KEYS) {
      const { line, file: { path } } = this.#window;
      throw pulseError(
        "SERVICE_RESOURCE",
        `${JSON.stringify(path)} has more than ${grouped(MAX_KEYS)} different keys by line ${line}`,
        { path, line },
        "Each key is a column. Where keys are ids, save a list of objects with the id as a value.",
      );
    }
    return previous ? previous.next = key : parent.first = key;
  }
}
