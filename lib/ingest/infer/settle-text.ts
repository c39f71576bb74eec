import { NO_TAILS } from "../../column/column.ts";
import type { Dictionary } from "../../column/dictionary.ts";
import { typeNamed } from "../../column/field-type.ts";
import type { Field } from "../../column/field.ts";
import { GrowingDictionary } from "../../column/growing-dictionary.ts";
import { markerIn } from "../readings/null-markers.ts";
import { narrowed } from "../spill/narrow.ts";
import type { Settled } from "../spill/write-records.ts";
import type { Evidence } from "./evidence.ts";

const RUN = 1024;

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
  const { dictionary, meanings } = joinLabels(evidence, markersAsNull);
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
  { labels: pieces, parts }: Evidence,
  nullMarkers: number,
): Pick<Settled, "meanings"> & { dictionary: Dictionary } {
  const head = nullMarkers === 0 ? parts[0].dictionary : undefined;
  const joined = head ?? new GrowingDictionary();
  const meanings = pieces.map((labels, piece) => {
    if (head && piece === 0) return undefined;
    const { bytes, offsets } = labels.entries(), values = new Float64Array(labels.size);
    const view = new DataView(bytes.buffer), bounds = new Int32Array(2 * RUN);
    for (let first = 0; first < labels.size; first += RUN) {
      const ids = values.subarray(first, first + RUN);
      for (let i = 0; i < ids.length; i++) {
        const start = bounds[2 * i] = offsets[first + i], end = offsets[first + i + 1];
        const isNull = (markerIn(bytes, start, end) & nullMarkers) !== 0;
        bounds[2 * i + 1] = isNull ? start : start === end ? start - 1 : end;
      }
      joined.internAll({ view, bounds, first: 0, stride: 2 }, ids);
    }
    return { values, tails: NO_TAILS };
  });
  return { dictionary: joined.freeze(), meanings };
}
