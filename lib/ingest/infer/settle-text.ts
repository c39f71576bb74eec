import { NO_TAILS } from "../../column/column.ts";
import type { Dictionary } from "../../column/dictionary.ts";
import { typeNamed } from "../../column/field-type.ts";
import type { Field } from "../../column/field.ts";
import { GrowingDictionary } from "../../column/growing-dictionary.ts";
import { markerIn } from "../readings/null-markers.ts";
import { narrowed } from "../spill/narrow.ts";
import type { Settled } from "../spill/write-records.ts";
import type { Evidence } from "./evidence.ts";

export interface SettledText extends Settled {
  /** A bit for each null marker among the cells, by what became of it. */
  readonly markersAsNull: number;
  readonly markersAsText: number;
}

/**
 * Joins the labels of the pieces in first-seen order. `nullMarkers` become null, where the type
 * allows it. Gives nothing if the column has a null that its declared type does not allow.
 */
export function settleText(evidence: Evidence, nullMarkers: number): SettledText | undefined {
  const { plan: { name, declared, checked }, column, labels, extent } = evidence;
  const nullable = declared === undefined || typeNamed(declared.type).nullable;
  if (extent.nulls && !nullable && !checked) return undefined;
  const markers = evidence.conventions.nulls ? 0 : labels.reduce(withMarkersOf, 0);
  const markersAsNull = nullable ? markers & nullMarkers : 0;
  const { dictionary, meanings } = labels.length === 1 && markersAsNull === 0
    ? { dictionary: labels[0], meanings: [undefined] }
    : joinLabels(labels, markersAsNull);
  const type = declared?.type ?? "nullable_categorical_u32";
  const field: Field = { name, type, description: declared?.description, dictionary };
  const ids = { min: 0, max: dictionary.size - 1, nulls: extent.nulls || markersAsNull !== 0 };
  return {
    field: declared ? field : narrowed(field, ids),
    column,
    meanings,
    markersAsNull,
    markersAsText: markers & ~markersAsNull,
  };
}

function withMarkersOf(markers: number, labels: Dictionary): number {
  const { bytes, offsets } = labels.entries();
  for (let id = 0; id < labels.size; id++) markers |= markerIn(bytes, offsets[id], offsets[id + 1]);
  return markers;
}

function joinLabels(
  pieces: readonly Dictionary[],
  nullMarkers: number,
): Pick<Settled, "meanings"> & { dictionary: Dictionary } {
  const joined = new GrowingDictionary();
  const meanings = pieces.map((labels) => {
    const { bytes, offsets } = labels.entries(), values = new Float64Array(labels.size);
    let unchanged = true;
    for (let id = 0; id < values.length; id++) {
      const start = offsets[id], end = offsets[id + 1];
      const isNull = nullMarkers !== 0 && (markerIn(bytes, start, end) & nullMarkers) !== 0;
      values[id] = isNull ? NaN : joined.intern(bytes, start, end);
      if (values[id] !== id) unchanged = false;
    }
    return unchanged ? undefined : { values, tails: NO_TAILS };
  });
  return { dictionary: joined.freeze(), meanings };
}
