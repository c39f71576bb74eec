import type { Warn } from "../../errors/diagnostic.ts";
import type { ReadableFile } from "../../storage/file-system.ts";
import { decompressor } from "../columnar/decompress.ts";
import { type ColumnPlan, streamOfParts } from "../columnar/read-stream.ts";
import { type Place, Source } from "../columnar/source.ts";
import type { CountedStream } from "../counted-stream.ts";
import { descriptionsOf, durationUnits } from "./annotations.ts";
import { flatColumn, type Group } from "./flat-column.ts";
import { readFooter } from "./footer.ts";
import { LeafReader } from "./leaf-reader.ts";
import { conversionOf } from "./leaf-type.ts";
import { nestedColumn } from "./nested-column.ts";
import { collectionOf, isRepeated, leavesOf, type SchemaNode, schemaTree } from "./schema.ts";

/** The rows of a Parquet file, holding one page of each column at a time. */
export function readParquet(file: ReadableFile, warn: Warn): CountedStream {
  const source = new Source(file, "Parquet", warn), decompress = decompressor(source);
  const metadata = readFooter(source);
  const root = source.guard("in the schema", () => schemaTree(source, metadata.schema));
  const descriptions = descriptionsOf(metadata);
  const units = durationUnits(source, metadata, root.endLeaf);

  const leafReader = (place: Place, leaf: SchemaNode): LeafReader => {
    const conversion = conversionOf(place, leaf.element, units[leaf.firstLeaf]);
    return new LeafReader(source, decompress, leaf, conversion);
  };

  const plansOf = (node: SchemaNode, parents: readonly string[]): ColumnPlan<Group>[] => {
    const path = [...parents, node.element.name];
    const nested = isRepeated(node) || collectionOf(node) !== undefined;
    if (!nested && node.children.length > 0) {
      return node.children.flatMap((child) => plansOf(child, path));
    }
    return [{
      path,
      description: descriptions.get(path.join(".")),
      start: (place) =>
        nested
          ? nestedColumn(place, node, leavesOf(node).map((leaf) => leafReader(place, leaf)))
          : flatColumn(leafReader(place, node)),
    }];
  };

  if (metadata.schema.some((element) => element.logical_type?.type === "VARIANT")) {
    throw source.unsupported("the VARIANT type", "Save the file again with that column as JSON.");
  }
  const groups = metadata.row_groups.map((group) => ({
    rows: Number(group.num_rows),
    metadata: group,
  }));
  const plans = root.children.flatMap((node) => plansOf(node, []));
  const rowCount = groups.reduce((sum, { rows }) => sum + rows, 0);
  source.foresee(rowCount * plans.length);
  return { ...streamOfParts(source, plans, groups), rowCount };
}
