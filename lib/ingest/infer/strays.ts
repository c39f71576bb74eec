/** Finds out whether a text column is numbers or dates but for a few cells. */

import type { Dictionary } from "../../column/dictionary.ts";
import { TEXT } from "../../formats/cell-sink.ts";
import { CellReader } from "../readings/cell-reader.ts";
import type { Style } from "../readings/reading.ts";
import { SpillReader } from "../spill/spill-reader.ts";
import type { Evidence } from "./evidence.ts";
import { candidateStyles } from "./survey.ts";

const LABELS_TRIED = 64;
const ZERO_PADDED = /^0\d+$/;

export interface Strays {
  /** Of the other cells. */
  readonly style: Style;
  readonly count: number;
  readonly value: string;
  readonly line: number;
}

/** None unless at most a third of the values are strays. All blocks must be labels. */
export function findStrays(evidence: Evidence): Strays | undefined {
  const reader = likeliestReader(evidence);
  if (reader === undefined) return undefined;
  let values = 0, count = 0;
  evidence.labels.forEach((labels, piece) => {
    countRows(evidence, piece).forEach((rows, id) => {
      const value = reader.readLabel(labels, id);
      if (!Number.isNaN(value)) values += rows;
      if (value === undefined) count += rows;
    });
  });
  if (count > 1 && count * 3 > values) return undefined;
  // A code with leading zeros is text by design, not by accident.
  const first = evidence.find((labels, id) =>
    reader.readLabel(labels, id) === undefined && !ZERO_PADDED.test(labels.text(id))
  );
  return first && { style: reader.reading.style, count, ...first };
}

/** The one that reads most of the first labels, if any reads one. */
function likeliestReader(evidence: Evidence): CellReader | undefined {
  const { conventions, kinds } = evidence, sample: [Dictionary, number][] = [];
  evidence.find((labels, id) => sample.push([labels, id]) === LABELS_TRIED);
  const texts = sample.map(([labels, id]) => labels.text(id));
  const likely = texts.filter((text) => /\d|^(true|false)$/i.test(text));
  if (likely.length === 0) return undefined;
  let best: CellReader | undefined, bestCount = 0;
  for (const style of candidateStyles(likely[likely.length >> 1], conventions)) {
    if (kinds === 1 << TEXT && !("clock" in style)) continue;
    const reader = new CellReader(style, conventions);
    const count = sample.filter(([labels, id]) =>
      reader.readLabel(labels, id)! >= -Infinity
    ).length;
    if (count > bestCount) [best, bestCount] = [reader, count];
  }
  return best;
}

function countRows({ pieces, labels, column }: Evidence, piece: number): Float64Array {
  const counts = new Float64Array(labels[piece].size), spill = new SpillReader(pieces[piece].spill);
  for (const block of pieces[piece].blocks) {
    spill.load(block);
    const { values } = spill.column(column);
    for (let row = 0; row < values.length; row++) {
      if (values[row] === values[row]) counts[values[row]]++;
    }
  }
  return counts;
}
