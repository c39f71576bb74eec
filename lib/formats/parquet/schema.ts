import type { SchemaElement } from "hyparquet";
import { countOf, MAX_NESTING, type Source } from "../columnar/source.ts";

/** An element of the schema, with the levels that its values carry. */
export interface SchemaNode {
  readonly element: SchemaElement;
  readonly children: readonly SchemaNode[];
  /** The definition level from which the node is present. */
  readonly definition: number;
  /** The repetition level of the innermost repeated node that is, or holds, this one. */
  readonly repetition: number;
  /** The column chunks below this node are `firstLeaf` up to `endLeaf`. */
  readonly firstLeaf: number;
  readonly endLeaf: number;
}

/** The root, from the elements in the order of the footer. */
export function schemaTree(source: Source, elements: readonly SchemaElement[]): SchemaNode {
  let next = 0, leaves = 0;
  const nodeAt = (depth: number, definition: number, repetition: number): SchemaNode => {
    // A list takes two levels of the schema.
    if (depth > 2 * MAX_NESTING) throw source.unsupported(`more than ${MAX_NESTING} nested types`);
    const element = elements[next++], firstLeaf = leaves;
    if (typeof element?.name !== "string") throw new Error("the schema is cut short");
    if (depth > 0) {
      if (element.repetition_type === undefined) throw new Error("a field has no repetition");
      if (element.repetition_type !== "REQUIRED") definition++;
      if (element.repetition_type === "REPEATED") repetition++;
    }
    const children: SchemaNode[] = [];
    const count = countOf(element.num_children ?? 0, "a group's size");
    while (children.length < count) children.push(nodeAt(depth + 1, definition, repetition));
    if (depth > 0 && count === 0) {
      if (element.type === undefined) throw source.unsupported("a struct with no fields");
      leaves++;
    }
    return { element, children, definition, repetition, firstLeaf, endLeaf: leaves };
  };
  const root = nodeAt(0, 0, 0);
  if (next !== elements.length) throw new Error("the schema has fields outside its root");
  return root;
}

export function isRepeated(node: SchemaNode): boolean {
  return node.element.repetition_type === "REPEATED";
}

/** The repeated child of a node that is marked as a list or as a map. */
export function collectionOf(
  node: SchemaNode,
): { kind: "list" | "map"; entries: SchemaNode } | undefined {
  const { logical_type, converted_type } = node.element, [entries] = node.children;
  if (node.children.length !== 1 || !isRepeated(entries)) return undefined;
  const mark = logical_type?.type ?? converted_type;
  if (mark === "LIST") return { kind: "list", entries };
  if (mark !== "MAP" && mark !== "MAP_KEY_VALUE") return undefined;
  // A map with no values is a list of its keys.
  return { kind: entries.children.length === 2 ? "map" : "list", entries };
}

/** Whether the repeated node of a list only wraps the item. In older files it is the item. */
export function wrapsItem(list: SchemaNode, entries: SchemaNode): boolean {
  const { name } = entries.element;
  return entries.children.length === 1 && !isRepeated(entries.children[0]) &&
    name !== "array" && name !== `${list.element.name}_tuple`;
}

export function leavesOf(node: SchemaNode): SchemaNode[] {
  return node.children.length === 0 ? [node] : node.children.flatMap(leavesOf);
}
