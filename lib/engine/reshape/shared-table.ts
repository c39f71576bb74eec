/** How the right side of a join reaches a worker. */

import { Cohort } from "../../codec/cohort.ts";
import { columnOf, type Limbs } from "../../column/column.ts";
import { type Dictionary, type Entries, FixedDictionary } from "../../column/dictionary.ts";
import { type FieldInfo, infoOf } from "../../column/field.ts";
import { GrowingDictionary } from "../../column/growing-dictionary.ts";
import { RankedDictionary } from "../../column/ranked-dictionary.ts";
import { MemoryTable } from "../../column/table.ts";
import { internLabels } from "../../operators/reshape/labels.ts";
import type { SharedFile } from "../../storage/file-system.ts";
import { openShared } from "../../storage/shared-file.ts";
import type { OpenTable } from "../source.ts";

interface SharedLabels extends Entries {
  readonly size: number;
  readonly growing: boolean;
  readonly ranked: boolean;
}

interface SharedColumn extends Limbs {
  readonly field: FieldInfo;
  readonly labels: SharedLabels | undefined;
}

export type SharedTable =
  | { readonly file: SharedFile }
  | { readonly columns: readonly SharedColumn[]; readonly rowCount: number };

/** Nothing if the table is a file that only this thread can read. */
export function shareTable(table: OpenTable): SharedTable | undefined {
  if (table.file) {
    const file = table.file.share?.();
    return file && { file };
  }
  const { rowCount } = table, [whole] = table.scan(0, rowCount, rowCount);
  // Fields with one dictionary must have one on the worker too, or ids could come out otherwise.
  const known = new Map<Dictionary, SharedLabels>();
  const columns = table.fields.map((field): SharedColumn => {
    const { values = new Float64Array(0), tails = [] } = whole?.column(field.name) ?? {};
    const labels = field.dictionary && known.getOrInsertComputed(field.dictionary, shareLabels);
    return { field: infoOf(field), labels, values: shared(values), tails: tails.map(shared) };
  });
  return { columns, rowCount };
}

export function openSharedTable(table: SharedTable): OpenTable {
  if ("file" in table) return new Cohort(openShared(table.file));
  const known = new Map<SharedLabels, Dictionary>();
  const columns = table.columns.map(({ field, labels, values, tails }) => {
    const dictionary = labels && known.getOrInsertComputed(labels, openLabels);
    return columnOf({ ...field, dictionary }, values, tails);
  });
  return new MemoryTable(columns, table.rowCount);
}

function shared(limb: Float64Array): Float64Array {
  const copy = new Float64Array(new SharedArrayBuffer(limb.byteLength));
  copy.set(limb);
  return copy;
}

function shareLabels(dictionary: Dictionary): SharedLabels {
  const { size, growing } = dictionary;
  return { ...dictionary.entries(), size, growing, ranked: dictionary instanceof RankedDictionary };
}

function openLabels(labels: SharedLabels): Dictionary {
  const fixed = new FixedDictionary(labels.size, () => labels);
  if (!labels.growing) return fixed;
  const copy = labels.ranked ? new RankedDictionary() : new GrowingDictionary();
  internLabels(fixed, copy);
  return copy;
}
