/** A result for a printer, which may want only its first rows, or no objects at all. */

import { type BatchStream, LazyBatch } from "./column/batch.ts";
import { type Column, columnOf, sliceColumn } from "./column/column.ts";
import { type FieldInfo, floatField, kindOf, textField } from "./column/field.ts";
import type { Value } from "./column/json-value.ts";
import { type Row, rowsOf } from "./column/rows.ts";
import { MemoryTable, streamOf } from "./column/table.ts";
import { start } from "./engine/process.ts";
import { withSource } from "./engine/source.ts";
import type { Warn } from "./errors/diagnostic.ts";
import { Host, type PulseOptions, type WithWarnings } from "./host.ts";
import { FORMATS } from "./ingest/formats.ts";
import { type Request, requestShape } from "./request/request.ts";
import type { ResponseSummary } from "./request/response.ts";
import { checkShape } from "./request/shape.ts";
import type { ByteSink } from "./storage/file-access.ts";
import type { CallOptions } from "./threads/runner.ts";

export interface ResultColumn {
  readonly name: string;
  /** Some of its values may still be strings: decimals, large integers and infinities. */
  readonly numeric: boolean;
}

/** Rows that can be read once, in one of two ways. */
export interface ResultRows {
  readonly columns: readonly ResultColumn[];
  /** The first `most` rows, some at a time. The rest are only counted, and all are returned. */
  chunks(most: number): AsyncGenerator<Row[], number>;
  writeCsv(sink: ByteSink): Promise<void>;
}

const NUMBER_KINDS = ["integer", "float", "decimal"];
const SPELT_NUMBER = /^-?(Infinity|(0|[1-9]\d*)\.\d+|[1-9]\d{15,})$/;

/** Runs a request and hands its rows, if it has any, to `read`, which must read them to the end. */
export function readResult(
  given: Request,
  options: PulseOptions & CallOptions,
  read: (rows: ResultRows) => Promise<void>,
): Promise<WithWarnings<ResponseSummary>> {
  return new Host(options).call(options, (context) => {
    const request = checkShape(requestShape, given);
    return withSource(request.cohort, context, async (source) => {
      const { rows, summary } = await start(request, source, context);
      if (rows) await read(streamedRows(rows(), context.warn));
      return summary();
    });
  });
}

function resultColumn(field: FieldInfo): ResultColumn {
  return { name: field.name, numeric: NUMBER_KINDS.includes(kindOf(field)) };
}

function streamedRows(stream: BatchStream, warn: Warn): ResultRows {
  const { fields, batches } = stream;
  return {
    columns: fields.map(resultColumn),
    async *chunks(most) {
      let count = 0;
      for await (const batch of batches) {
        const wanted = Math.min(batch.length, most - count);
        const part = (name: string): Column => sliceColumn(batch.column(name), 0, wanted);
        if (wanted > 0) yield rowsOf(new LazyBatch(wanted, batch.firstRow, part), fields);
        count += batch.length;
      }
      return count;
    },
    writeCsv: (sink) => FORMATS.csv.write(stream, sink, {}, warn),
  };
}

/** Rows that are objects already. Without their `fields`, numbers are told by their spelling. */
export function heldRows(
  rows: readonly Row[],
  warn: Warn,
  fields?: readonly FieldInfo[],
): ResultRows {
  const isNumber = (value: Value): boolean =>
    typeof value === "number" || (typeof value === "string" && SPELT_NUMBER.test(value));
  const described = fields?.map(resultColumn) ?? Object.keys(rows[0] ?? {}).map((name) => {
    const present = rows.filter((row) => row[name] !== null);
    return { name, numeric: present.length > 0 && present.every((row) => isNumber(row[name])) };
  });
  const names = described.map(({ name }) => name);
  return {
    columns: described,
    async *chunks(most) {
      if (rows.length > 0) yield rows.slice(0, most);
      return rows.length;
    },
    async writeCsv(sink) {
      if (names.length === 0) return;
      const columns = names.map((name) => columnOfValues(name, rows.map((row) => row[name])));
      await FORMATS.csv.write(streamOf(new MemoryTable(columns, rows.length)), sink, {}, warn);
    },
  };
}

function columnOfValues(name: string, values: readonly Value[]): Column {
  const infinite = (value: Value): boolean => value === "Infinity" || value === "-Infinity";
  if (values.every((value) => value === null || typeof value === "number" || infinite(value))) {
    return columnOf(floatField(name), Float64Array.from(values, (value) => Number(value ?? NaN)));
  }
  const field = textField(name);
  const idOf = (value: Value): number =>
    value === null
      ? NaN
      : field.dictionary.internText(typeof value === "string" ? value : JSON.stringify(value));
  return columnOf(field, Float64Array.from(values, idOf));
}
