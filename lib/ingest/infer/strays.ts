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

/** The text columns in which at most a third of the values, or just one, are strays. */
export function findStrays(columns: readonly Evidence[]): Map<Evidence, Strays | undefined> {
  const suspects = columns.map((evidence) => ({ evidence, readers: likelyReaders(evidence) }))
    .filter(({ readers }) => readers.length > 0);
  const rows = countRows(suspects.map(({ evidence }) => evidence));
  return new Map(
    suspects.map(({ evidence, readers }, i) => [evidence, straysOf(evidence, readers, rows[i])]),
  );
}

function straysOf(
  evidence: Evidence,
  readers: readonly CellReader[],
  rows: readonly Float64Array[],
): Strays | undefined {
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

/** The rows that have each label, by column and piece, from one reading of the spills. */
function countRows(columns: readonly Evidence[]): Float64Array[][] {
  const counts = columns.map(({ labels }) => labels.map(({ size }) => new Float64Array(size)));
  columns[0]?.pieces.forEach(({ spill, blocks }, piece) => {
    const reader = new SpillReader(spill);
    for (const block of blocks) {
      reader.load(block);
      columns.forEach(({ column }, index) => {
        const ids = reader.column(column).values, rows = counts[index][piece];
        for (let row = 0; row < ids.length; row++) if (ids[row] === ids[row]) rows[ids[row]]++;
      });
    }
  });
  return counts;
}
