import type { BatchStream } from "../../column/batch.ts";
import type { Warn } from "../../errors/diagnostic.ts";
import type { ReadableFile } from "../../storage/file-system.ts";
import { type ColumnPlan, type ColumnReader, streamOfParts } from "../columnar/read-stream.ts";
import { Source } from "../columnar/source.ts";
import { decoderOf } from "./decoder.ts";
import type { Decoder } from "./leaf-decoder.ts";
import { contentsOf } from "./messages.ts";
import { type Presence, presenceReader } from "./presence.ts";
import { type ArrowArray, type Records, recordsOf } from "./record-batches.ts";
import { type ArrowField, DESCRIPTION_KEY, isPlainStruct } from "./schema.ts";

/** The rows of an Arrow IPC file or stream, which are told apart by their first bytes. */
export function readArrow(file: ReadableFile, warn: Warn): BatchStream {
  const source = new Source(file, "Arrow", warn), contents = contentsOf(source);
  return streamOfParts(source, plansOf(contents.fields, [], []), recordsOf(source, contents));
}

/** `parentRoute` has the position of each struct around the fields, from the outermost. */
function plansOf(
  fields: readonly ArrowField[],
  parentPath: readonly string[],
  parentRoute: readonly number[],
): ColumnPlan<Records>[] {
  return fields.flatMap((field, index): ColumnPlan<Records>[] => {
    const path = [...parentPath, field.name], route = [...parentRoute, index];
    if (isPlainStruct(field)) return plansOf(field.children, path, route);
    return [{
      path,
      description: field.metadata.get(DESCRIPTION_KEY),
      start: (place) => columnAt(route, decoderOf(place, field)),
    }];
  });
}

/** A row is null if it is null in the column or in any struct around it. */
function columnAt(route: readonly number[], decoder: Decoder): ColumnReader<Records> {
  const presences = route.map(presenceReader);
  return {
    type: decoder.type,
    open({ columns }) {
      const arrays: ArrowArray[] = [];
      for (const index of route) arrays.push((arrays.at(-1)?.children ?? columns)[index]);
      return (start, count) => {
        let present: Presence;
        arrays.forEach((array, depth) => present = presences[depth](array, start, count, present));
        return decoder.read(arrays.at(-1)!, start, count, present);
      };
    },
  };
}
