/** The files of a glob as one table, with their columns matched by name. */

import { MAX_FIELDS } from "../../codec/layout.ts";
import { type Batch, LazyBatch } from "../../column/batch.ts";
import { type Column, columnOf } from "../../column/column.ts";
import { type Field, kindOf } from "../../column/field.ts";
import { PulseError, pulseError } from "../../errors/pulse-error.ts";
import { counted } from "../../errors/wording.ts";
import type { CallContext } from "../../threads/call-context.ts";
import type { Staged } from "../infer/passes.ts";
import { isCohortAt } from "../input-kind.ts";
import type { SchemaField, SourceJob } from "../jobs.ts";
import { MOST_ROW_ERRORS } from "../row-errors.ts";
import { type Reception, receptionOf, type SourceSettings } from "../source/source.ts";
import { stageFile } from "../stage-file.ts";
import { stageBatches } from "../typed/stage-batches.ts";
import { commonField, converter, familyOf } from "./common-field.ts";
import * as warnings from "./glob-warnings.ts";
import { matchFiles } from "./match-files.ts";
import { type Part, PartReader } from "./parts.ts";

export async function stageGlob(
  job: SourceJob & { readonly input: string },
  settings: SourceSettings,
  context: CallContext,
  open: DisposableStack,
): Promise<Staged> {
  const paths = await matchFiles(job.input, context);
  if (paths.length === 1 && !isCohortAt(paths[0], context.fs)) {
    return await stageFile({ ...job, input: paths[0] }, settings, context, open);
  }
  const glob = receptionOf(job, settings, context, open);
  const reader = new PartReader(job, glob, settings.near);
  const parts = await readParts(paths, reader, glob);
  const fields = namesOf(parts, glob).map((name) => fieldOf(name, parts, glob));
  for (const [index, { path, fields: own }] of parts.entries()) {
    // Read again as text, `1.50` keeps the spelling that it has in its file.
    const respelt = fields
      .filter(({ name, dictionary }) =>
        dictionary && own.has(name) && kindOf(own.get(name)!) !== "text" && !glob.schema.has(name)
      )
      .map(({ name }): [string, SchemaField] => [name, { name, type: "nullable_categorical_u32" }]);
    if (respelt.length === 0) continue;
    parts[index] = await reader.read(path, new Map([...glob.schema, ...respelt]));
  }
  for (const warning of warnings.ofParts(parts, fields)) context.warn(warning);
  const batches = rowsOf(parts, fields, glob);
  const staged = await stageBatches({ ...glob, mostRows: Infinity }, { fields, batches }, true);
  const count = parts.reduce((sum, { skipped }) => sum + skipped.count, 0);
  const first = parts.flatMap(({ skipped }) => skipped.first).slice(0, MOST_ROW_ERRORS);
  return { ...staged, skipped: { count, first }, wholeRows: wholeRowsOf(parts) };
}

/** A file with no columns, such as the log of a quiet day, is left out unless all are like it. */
async function readParts(paths: string[], reader: PartReader, glob: Reception): Promise<Part[]> {
  const parts: Part[] = [], empty: string[] = [];
  for (const path of paths) {
    try {
      parts.push(await reader.read(path, glob.schema));
    } catch (error) {
      const isEmpty = error instanceof PulseError && error.code === "PULSE_IMPORT_SCHEMA_AMBIGUOUS";
      if (!isEmpty || empty.push(path) === paths.length) throw error;
    }
  }
  if (empty.length > 0) glob.context.warn(warnings.ofEmpty(empty.map((path) => ({ path }))));
  return parts;
}

function wholeRowsOf(parts: readonly Part[]): Staged["wholeRows"] {
  if (parts.every(({ wholeRows }) => wholeRows === undefined)) return undefined;
  if (parts.some(({ wholeRows }) => wholeRows === null)) return null;
  return parts.reduce((sum, { rows, wholeRows }) => sum + (wholeRows ?? rows), 0);
}

function namesOf(parts: readonly Part[], { name }: Reception): string[] {
  const names = new Set(parts.flatMap(({ fields }) => [...fields.keys()]));
  if (names.size <= MAX_FIELDS) return [...names];
  const message = `the files of ${name} have over ${counted(MAX_FIELDS, "column")} between them`;
  throw pulseError("SERVICE_RESOURCE", message, {}, "Check that they have the same header.");
}

function fieldOf(name: string, parts: readonly Part[], { context }: Reception): Field {
  const holders = parts.filter(({ fields }) => fields.has(name));
  const fieldsOf = (some: readonly Part[]): Field[] => some.map(({ fields }) => fields.get(name)!);
  const clash = (some: readonly Part[]): boolean => new Set(fieldsOf(some).map(familyOf)).size > 1;
  // A column of nulls has a type only by default, which must not count against the others.
  const filled = clash(holders) ? holders.filter((part) => hasValue(part, name, context)) : holders;
  if (clash(filled)) context.warn(warnings.ofClash(name, filled));
  const common = commonField(fieldsOf(filled.length > 0 ? filled : [holders[0]]));
  const zoneless = filled.filter(({ fields }) => common.utc && !fields.get(name)!.utc);
  if (zoneless.length > 0) context.warn(warnings.ofZones(name, zoneless));
  const description = fieldsOf(holders).find((field) => field.description)?.description;
  return { ...common, description };
}

function hasValue(part: Part, name: string, { batchRows }: CallContext): boolean {
  const cohort = part.open();
  try {
    return cohort.scan(0, cohort.rowCount, batchRows)
      .some((batch) => batch.column(name).values.some((value) => value === value));
  } finally {
    cohort.close();
  }
}

function* rowsOf(parts: readonly Part[], fields: Field[], glob: Reception): Generator<Batch> {
  const { batchRows, warn } = glob.context;
  for (const part of parts) {
    const cohort = part.open();
    try {
      const own = new Map(cohort.fields.map((field) => [field.name, field]));
      const readers = new Map(fields.map((to) => {
        let rounded = false;
        const read = columnReader(own.get(to.name), to, () => {
          if (!rounded) warn(warnings.ofRounding(to.name, part));
          rounded = true;
        });
        return [to.name, read];
      }));
      for (const batch of cohort.scan(0, part.rows, batchRows)) {
        yield new LazyBatch(batch.length, batch.firstRow, (name) => readers.get(name)!(batch));
      }
    } finally {
      cohort.close();
    }
  }
}

function columnReader(
  from: Field | undefined,
  to: Field,
  rounded: () => void,
): (batch: Batch) => Column {
  if (from === undefined || (!to.dictionary && familyOf(from) !== familyOf(to))) {
    return ({ length }) => columnOf(to, new Float64Array(length).fill(NaN));
  }
  const convert = converter(from, to, rounded);
  return (batch) => convert(batch.column(from.name));
}
