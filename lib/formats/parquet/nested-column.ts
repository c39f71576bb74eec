/** Puts lists and maps together again from the levels of their leaves, as JSON text. */

import type { RowGroup } from "hyparquet";
import { jsonReader, member, withItem } from "../columnar/json-cells.ts";
import { Labels } from "../columnar/labels.ts";
import type { ColumnReader } from "../columnar/read-stream.ts";
import type { Place } from "../columnar/source.ts";
import type { Group } from "./flat-column.ts";
import type { Entries, LeafReader } from "./leaf-reader.ts";
import { collectionOf, isRepeated, type SchemaNode, wrapsItem } from "./schema.ts";

const ENTRIES_AT_ONCE = 1024;

/** Steps through the entries of a leaf. */
class Cursor {
  #entries: Entries | undefined;
  #json: (index: number) => string = () => "null";
  #entry = 0;
  #value = 0;

  constructor(readonly reader: LeafReader) {}

  start(group: RowGroup): void {
    this.reader.start(group);
    this.#entries = undefined;
  }

  get ended(): boolean {
    return this.#entries === undefined && this.reader.left === 0;
  }

  get repetition(): number {
    return this.ended ? 0 : this.#current().repetitions?.[this.#entry] ?? 0;
  }

  get definition(): number {
    return this.#current().definitions?.[this.#entry] ?? this.reader.leaf.definition;
  }

  /** Moves past an entry, and returns its value. */
  take(): string {
    const present = this.definition === this.reader.leaf.definition;
    const json = present ? this.#json(this.#value++) : "null";
    if (++this.#entry === this.#entries!.count) this.#entries = undefined;
    return json;
  }

  #current(): Entries {
    if (this.#entries !== undefined) return this.#entries;
    const entries = this.#entries = this.reader.next(ENTRIES_AT_ONCE);
    this.#json = jsonReader(this.reader.type, entries.values);
    this.#entry = this.#value = 0;
    return entries;
  }
}

/** Reads the next value of a node. */
type Assemble = () => string;

/** `readers` are those of the leaves below `root`, in order. */
export function nestedColumn(
  place: Place,
  root: SchemaNode,
  readers: readonly LeafReader[],
): ColumnReader<Group> {
  const cursors = readers.map((reader) => new Cursor(reader)), labels = new Labels(place);
  const below = (node: SchemaNode): Cursor[] =>
    cursors.slice(node.firstLeaf - root.firstLeaf, node.endLeaf - root.firstLeaf);

  /** A node that is absent leaves one entry in each of its leaves. */
  const unlessAbsent = (node: SchemaNode, level: number, absent: string, read: Assemble) => {
    const leaves = below(node);
    return (): string => {
      if (leaves[0].definition >= level) return read();
      for (const leaf of leaves) leaf.take();
      return absent;
    };
  };

  const repeated = (node: SchemaNode, brackets: string, item: Assemble): Assemble => {
    const [first] = below(node);
    return unlessAbsent(node, node.definition, brackets, () => {
      let items = item();
      while (first.repetition === node.repetition) items = withItem(items, item(), place);
      return brackets[0] + items + brackets[1];
    });
  };

  /** One occurrence of a node that is present. */
  const contents = (node: SchemaNode): Assemble => {
    if (node.children.length === 0) {
      const [cursor] = below(node);
      return () => cursor.take();
    }
    const { kind, entries } = collectionOf(node) ?? {};
    if (entries === undefined) {
      const keys = node.children.map((child) => JSON.stringify(child.element.name));
      const values = node.children.map(valueOf);
      return () => `{${keys.map((key, i) => member(key, values[i]())).join(",")}}`;
    }
    if (kind === "map") {
      const [key, value] = entries.children.map(valueOf);
      return repeated(entries, "{}", () => member(key(), value()));
    }
    const item = wrapsItem(node, entries) ? valueOf(entries.children[0]) : contents(entries);
    return repeated(entries, "[]", item);
  };

  const valueOf = (node: SchemaNode): Assemble =>
    isRepeated(node)
      ? repeated(node, "[]", contents(node))
      : unlessAbsent(node, node.definition, "null", contents(node));

  // The structs around the column can be null too.
  const parentLevel = root.definition - (root.element.repetition_type === "REQUIRED" ? 0 : 1);
  const cell = unlessAbsent(root, parentLevel, "null", valueOf(root));
  const nextRow = (): string | null => {
    if (cursors.some((cursor) => cursor.repetition !== 0)) {
      throw new Error("the parts of a nested value do not line up");
    }
    const json = cell();
    return json === "null" ? null : json;
  };

  return {
    type: labels.type,
    open({ rows, metadata }) {
      for (const cursor of cursors) cursor.start(metadata);
      return (start, count) => {
        const ids = labels.spelt(count, nextRow);
        if (start + count === rows && !cursors.every((cursor) => cursor.ended)) {
          throw new Error("there are more values than rows");
        }
        return ids;
      };
    },
  };
}
