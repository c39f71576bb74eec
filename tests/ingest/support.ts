import assert from "node:assert/strict";
import { Cohort } from "../../lib/codec/cohort.ts";
import { rowsOf } from "../../lib/column/rows.ts";
import { MemoryFileSystem, Pulse } from "../../lib/mod.ts";

/** Imports text or bytes in memory. `columns` has the values as a result would show them. */
export async function importText(contents, { workers, batchRows, ...options } = {}) {
  const fs = new MemoryFileSystem();
  fs.write("in.csv", contents);
  const pulse = new Pulse({ fs, workers, batchRows });
  const report = await pulse.import({ input: "in.csv", output: "out.pulse", ...options });
  return { ...report, ...readBack(fs, "out.pulse"), bytes: fs.read("out.pulse") };
}

export function readBack(fs, path) {
  const cohort = new Cohort(fs.open(path)), { fields } = cohort, rows = [];
  for (const batch of cohort.scan(0, cohort.rowCount, 4096)) rows.push(...rowsOf(batch, fields));
  cohort.close();
  return {
    rows,
    names: fields.map(({ name }) => name),
    types: fields.map(({ type }) => type),
    columns: fields.map(({ name }) => rows.map((row) => row[name])),
  };
}

/** Imports cells as the first of two columns, both in one block and in blocks of one row. */
export async function importColumn(cells, { delimiter = ",", ...options } = {}) {
  const quoted = (cell) => cell.includes(delimiter) ? `"${cell}"` : cell;
  const text = ["v", ...cells].map((cell) => `${quoted(cell)}${delimiter}x\n`).join("");
  const whole = await importText(text, options);
  const split = await importText(text, { ...options, batchRows: 1, workers: 2 });
  assert.deepEqual(split, whole);
  return { ...whole, type: whole.types[0], values: whole.columns[0] };
}

/** Asserts that there is one warning for each pattern, in order, and no other. */
export function assertWarns({ warnings }, ...patterns) {
  const messages = warnings.map(({ message }) => message);
  assert.equal(messages.length, patterns.length, messages.join("\n") || "no warnings");
  patterns.forEach((pattern, index) => assert.match(messages[index], pattern));
}

/** A `Pulse` over files in memory, given by name. */
export function pulseWith(files) {
  const fs = new MemoryFileSystem();
  for (const [name, contents] of Object.entries(files)) fs.write(name, contents);
  return { fs, pulse: new Pulse({ fs }) };
}
