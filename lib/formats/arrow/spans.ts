/** The three ways in which Arrow lays out values that are bytes. */

import { viewOf } from "../../column/byte-view.ts";
import { MAX_TEXT_BYTES } from "../../codec/layout.ts";
import { grown } from "../../column/buffers.ts";
import { spaceEvenly, type Spans, spanScratch } from "../columnar/conversion.ts";
import { tooLong } from "../columnar/labels.ts";
import { numberDecoder } from "../columnar/read-numbers.ts";
import type { Place } from "../columnar/source.ts";
import { byteScratch, type Presence } from "./presence.ts";
import type { ArrowArray } from "./record-batches.ts";

/** The result is valid until the next call. */
export type ReadSpans = (
  array: ArrowArray,
  start: number,
  count: number,
  present: Presence,
) => Spans;

const VIEW_BYTES = 16;
const MOST_INLINE_BYTES = 12;

export function fixedSpans(width: number): ReadSpans {
  const spans = spanScratch(), data = byteScratch();
  return ({ buffers }, start, count, present) => {
    const bytes = buffers[0].piece(start * width, (start + count) * width, data);
    return markNulls(spaceEvenly(spans(bytes, count), width), present);
  };
}

export function offsetSpans(place: Place, format: "i32" | "i64"): ReadSpans {
  const spans = spanScratch(), stored = byteScratch(), data = byteScratch();
  const decode = numberDecoder(format), width = format === "i32" ? 4 : 8;
  return ({ buffers }, start, count, present) => {
    const { values } = decode(buffers[0].piece(start * width, (start + count + 1) * width, stored));
    const first = values[0], last = values[count];
    const out = spans(buffers[1].piece(first, last, data), count), { starts, ends } = out;
    if (last - first >= 2 ** 31) throw tooLong(place);
    for (let i = 0; i < count; i++) {
      if (values[i + 1] < values[i]) throw new Error("the offsets of values are out of order");
      starts[i] = values[i] - first;
      ends[i] = values[i + 1] - first;
    }
    return markNulls(out, present);
  };
}

/** A short value is inside its view, and a long one in any of the buffers that follow. */
export function viewSpans(place: Place): ReadSpans {
  const spans = spanScratch(), stored = byteScratch();
  let bytes: Uint8Array = new Uint8Array(0);
  return ({ buffers }, start, count, present) => {
    const views = buffers[0].piece(start * VIEW_BYTES, (start + count) * VIEW_BYTES, stored);
    const view = viewOf(views), { starts, ends } = spans(views, count);
    (bytes = grown(bytes, views.length)).set(views);
    let end = views.length;
    for (let i = 0, at = 0; i < count; i++, at += VIEW_BYTES) {
      const length = view.getUint32(at, true);
      if (present?.[i] === 0) {
        starts[i] = -1;
      } else if (length <= MOST_INLINE_BYTES) {
        ends[i] = (starts[i] = at + 4) + length;
      } else {
        const buffer = buffers[1 + view.getUint32(at + 8, true)];
        const offset = view.getUint32(at + 12, true);
        const value = buffer.whole().subarray(offset, offset + length);
        if (value.length < length) throw new Error("a value lies outside its buffer");
        if (length > MAX_TEXT_BYTES) throw tooLong(place);
        (bytes = grown(bytes, end + length)).set(value, end);
        starts[i] = end;
        ends[i] = end += length;
      }
    }
    return { bytes, starts, ends };
  };
}

function markNulls(spans: Spans, present: Presence): Spans {
  const { starts } = spans;
  if (present) { for (let i = 0; i < starts.length; i++) if (present[i] === 0) starts[i] = -1; }
  return spans;
}
