/** Runs a cell reader without inference, and shows what it pushed. */

import assert from "node:assert/strict";
import { PulseError } from "../../lib/errors/pulse-error.ts";
import { MemoryFile } from "../../lib/storage/memory-file.ts";

const KIND_MARKS = ["?", "", "#", "!", "@"];

export function fileOf(contents, path = "in") {
  const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
  return new MemoryFile(path, bytes);
}

/** A cell is its text after a mark: none for text, `?` untyped, `#` number, `!` boolean, `@` date. */
export async function pushedBy(source, { skip = false, most = Infinity } = {}) {
  const names = [], rows = [], lines = [], rejected = [], warnings = [], dropped = new Set();
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  await source({
    addColumn: (name) => names.push(name) - 1,
    dropColumn: (column) => dropped.add(column),
    startRow: (line) => void (rows.push([]), lines.push(line)),
    cell(column, kind, bytes, start, end) {
      assert.ok(column in names && !(column in rows.at(-1)) && start <= end);
      rows.at(-1)[column] = KIND_MARKS[kind] + decoder.decode(bytes.subarray(start, end));
    },
    endRow: () => rows.length < most,
    rejectRow(line, problem) {
      if (!skip) throw new PulseError(problem);
      rejected.push(line);
    },
    pause() {},
  }, (warning) => warnings.push(warning));
  const kept = [...names.keys()].filter((column) => !dropped.has(column));
  return {
    names: kept.map((column) => names[column]),
    rows: rows.map((row) => kept.map((column) => row[column] ?? null)),
    lines,
    rejected,
    warnings,
  };
}

/** The bytes that `write` gives to its sink, and its warnings. */
export async function writtenBy(write) {
  const pieces = [], warnings = [];
  await write((bytes) => void pieces.push(Uint8Array.from(bytes)), (w) => warnings.push(w));
  const bytes = await new Blob(pieces).bytes();
  return { bytes, text: new TextDecoder().decode(bytes), warnings };
}

/** Passes if `work` gives a result, or fails with a code that blames the input. */
export async function assertNoCrash(work) {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof PulseError) || error.code === "SERVICE_INTERNAL") throw error;
  }
}

/** Applies `[position, length, insertion]` edits to text or to a list of bytes. */
export function mutated(original, edits) {
  return edits.reduce((value, [position, length, insertion]) => {
    const at = position % (value.length + 1);
    return value.slice(0, at).concat(insertion, value.slice(at + length));
  }, original);
}
