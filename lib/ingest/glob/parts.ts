/** The files of a glob, each as a cohort. However many there are, few files are open at a time. */

import { Cohort } from "../../codec/cohort.ts";
import { type Field, infoOf } from "../../column/field.ts";
import type { Diagnostic } from "../../errors/diagnostic.ts";
import { PulseError } from "../../errors/pulse-error.ts";
import type { WritableFile } from "../../storage/file-system.ts";
import type { Staged } from "../infer/passes.ts";
import { isCohortAt } from "../input-kind.ts";
import type { SourceJob } from "../jobs.ts";
import type { Skipped } from "../row-errors.ts";
import type { Schema } from "../schema.ts";
import type { Reception } from "../source/source.ts";
import { writeRecords } from "../spill/write-records.ts";
import { stageFile } from "../stage-file.ts";

export interface Part {
  readonly path: string;
  /** By name, without their labels. */
  readonly fields: ReadonlyMap<string, Field>;
  readonly warnings: readonly Diagnostic[];
  readonly skipped: Skipped;
  /** The rows that were read, and the estimate of `Staged` if there are more. */
  readonly rows: number;
  readonly wholeRows: Staged["wholeRows"];
  open(): Cohort;
}

/** Imports files one after another into a single temporary file. */
export class PartReader {
  readonly #job: SourceJob;
  readonly #glob: Reception;
  readonly #near: string | undefined;
  readonly #store: WritableFile;

  constructor(job: SourceJob, glob: Reception, near: string | undefined) {
    this.#job = job;
    this.#glob = glob;
    this.#near = near;
    this.#store = glob.scratch();
  }

  /** A `.pulse` file is read as it is, whatever the schema. */
  async read(path: string, schema: Schema): Promise<Part> {
    const { context, mostRows, keepTypes } = this.#glob,
      { fs, runner } = context,
      warnings: Diagnostic[] = [];
    if (isCohortAt(path, fs)) {
      const part = partOf(path, () => new Cohort(fs.open(path)), warnings, { count: 0, first: [] });
      return part.rows > mostRows ? { ...part, rows: mostRows, wholeRows: part.rows } : part;
    }
    const entries = schema.values()
      .map((entry) => [entry.name, { ...entry, ifPresent: true }] as const);
    using open = new DisposableStack();
    const { settled, pieces, skipped, wholeRows } = await stageFile(
      { ...this.#job, input: path },
      { schema: new Map(entries), mostRows, keepTypes, near: this.#near },
      { ...context, warn: (warning) => void warnings.push(warning) },
      open,
    ).catch((error) => Promise.reject(naming(path, error)));
    const start = this.#store.size;
    await writeRecords(stretchOf(this.#store, path, start, 0), settled, pieces, runner);
    const file = stretchOf(this.#store, path, start, this.#store.size - start);
    return { ...partOf(path, () => new Cohort(file), warnings, skipped), wholeRows };
  }
}

function partOf(path: string, open: () => Cohort, warnings: Diagnostic[], skipped: Skipped): Part {
  const cohort = open();
  cohort.close();
  const fields = new Map(
    cohort.fields.map((
      field,
    ) => [field.name, { ...infoOf(field), description: field.description }]),
  );
  return { path, fields, warnings, skipped, rows: cohort.rowCount, wholeRows: undefined, open };
}

function stretchOf(store: WritableFile, path: string, start: number, size: number): WritableFile {
  return {
    path,
    size,
    readAt: (target, position) => store.readAt(target, start + position),
    writeAt: (bytes, position) => store.writeAt(bytes, start + position),
    close: () => {},
  };
}

/** Among many files, an error must say which one it is about. */
function naming(path: string, error: unknown): unknown {
  const name = JSON.stringify(path);
  if (!(error instanceof PulseError) || error.code === "PROCESSING_CANCELLED") return error;
  const [first, ...others] = error.diagnostics.map(({ message, details, ...rest }) => ({
    ...rest,
    message: message.includes(name) ? message : `${name}: ${message}`,
    details: { file: path, ...details },
  }));
  return new PulseError(first, ...others);
}
