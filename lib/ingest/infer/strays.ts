/** Finds out whether a text column is numbers or dates but for a few cells. */

import { dictionaryOf } from "../../column/growing-dictionary.ts";
import { TEXT } from "../../formats/cell-sink.ts";
import { CellReader } from "../readings/cell-reader.ts";
import { unitOf } from "../readings/number-reading.ts";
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

/** None unless at most a third of the values, or just one, are strays. All blocks are labels. */
export function findStrays(evidence: Evidence): Strays | undefined {
  const readers = likelyReaders(evidence);
  if (readers.length === 0) return undefined;
  const rows = evidence.labels.map((_, piece) => countRows(evidence, piece));
  const [{ reader, count, values }] = readers.map((reader) => tally(evidence, rows, reader))
    .sort((a, b) => a.count - b.count);
  if (count > 1 && count * 3 > values) return undefined;
  // A code with leading zeros is text by design, not by accident.
  const first = evidence.find((labels, id) =>
    reader.readLabel(labels, id) === undefined && !ZERO_PADDED.test(labels.text(id))
  );
  return first && { style: reader.reading.style, count, ...first };
}

/** Of each family and unit, the reader that reads most of the first labels, if it reads any. */
function likelyReaders(evidence: Evidence): CellReader[] {
  const { conventions, kinds } = evidence, texts = new Set<string>();
  evidence.find((labels, id) => texts.add(labels.text(id)).size === LABELS_TRIED);
  const likely = [...texts].filter((text) => /\d|^(true|false)$/i.test(text));
  const sample = dictionaryOf(likely), best = new Map<string, [CellReader, number]>();
  for (const example of new Map(likely.map((text) => [unitOf(text), text])).values()) {
    for (const style of candidateStyles(example, conventions)) {
      if (kinds === 1 << TEXT && !("clock" in style)) continue;
      const reader = new CellReader(style, conventions);
      const read = likely.filter((_, id) => reader.readLabel(sample, id) !== undefined).length;
      const key = style.family === "number" ? style.unit : style.family;
      if (read > (best.get(key)?.[1] ?? 0)) best.set(key, [reader, read]);
    }
  }
  return [...best.values()].map(([reader]) => reader);
}

function tally(
  evidence: Evidence,
  rows: readonly Float64Array[],
  reader: CellReader,
): { reader: CellReader; count: number; values: number } {
  let count = 0, values = 0;
  evidence.labels.forEach((labels, piece) =>
    rows[piece].forEach((rowsOfLabel, id) => {
      const value = reader.readLabel(labels, id);
      if (!Number.isNaN(value)) values += rowsOfLabel;
      if (value === undefined) count += rowsOfLabel;
    })
  );
  return { reader, count, values };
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
