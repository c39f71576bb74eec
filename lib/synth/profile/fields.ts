/** Sums up the fields of a cohort, a few at a time, on any thread. */

import { Cohort } from "../../codec/cohort.ts";
import { type Column, sliceColumn, takeRows } from "../../column/column.ts";
import type { StoredTypeName } from "../../column/field-type.ts";
import { infoOf, kindOf } from "../../column/field.ts";
import { Collector } from "../../compute/collect.ts";
import { orderRows } from "../../compute/order.ts";
import { countBelow } from "../../compute/quantile.ts";
import type { SharedFile } from "../../storage/file-system.ts";
import { openShared } from "../../storage/shared-file.ts";
import type { CallContext } from "../../threads/call-context.ts";
import type { Pace } from "../../threads/job.ts";
import type { ProfileField } from "../types.ts";
import { type Settings, share } from "./settings.ts";
import { labelSummary, numberSummary, timeSummary } from "./summaries.ts";

const CELLS_HELD_AT_ONCE = 4_000_000;
const CELLS_WORTH_A_THREAD = 1_000_000;

interface Work {
  readonly rows: number;
  readonly fieldsPerShare: number;
  readonly batchRows: number;
  readonly settings: Settings;
}

export async function profileFields(
  cohort: Cohort,
  rows: number,
  settings: Settings,
  { runner, batchRows }: CallContext,
): Promise<ProfileField[]> {
  const { length } = cohort.fields,
    threads = runner.threadsFor(rows * length, CELLS_WORTH_A_THREAD);
  const fieldsPerShare = Math.ceil(Math.min(CELLS_HELD_AT_ONCE / (rows + 1), length / threads));
  const work = { rows, fieldsPerShare, batchRows, settings }, file = cohort.file.share?.();
  const shares = await runner.run({
    task: "profile fields",
    brief: file && { ...work, file },
    shares: Math.ceil(length / fieldsPerShare),
    threads,
    stage: "profile",
    total: length,
    runHere: (index, pace) => profileShare(cohort, work, index, pace),
  });
  return shares.flat();
}

export async function profileFieldsTask(
  brief: Work & { readonly file: SharedFile },
  index: number,
  pace: Pace,
): Promise<ProfileField[]> {
  const cohort = new Cohort(openShared(brief.file));
  try {
    return await profileShare(cohort, brief, index, pace);
  } finally {
    cohort.close();
  }
}

async function profileShare(
  cohort: Cohort,
  { rows, fieldsPerShare, batchRows, settings }: Work,
  index: number,
  pace: Pace,
): Promise<ProfileField[]> {
  const fields = cohort.fields.slice(index * fieldsPerShare, (index + 1) * fieldsPerShare);
  const collector = new Collector(fields, rows), profiles: ProfileField[] = [];
  for (const batch of cohort.scan(0, rows, batchRows)) {
    await pace.checkpoint();
    collector.update(batch);
  }
  for (const column of collector.finish().columns) {
    await pace.checkpoint();
    profiles.push(profileColumn(column, settings));
    pace.advance(1);
  }
  return profiles;
}

function profileColumn(column: Column, settings: Settings): ProfileField {
  const { field, values } = column, kind = kindOf(field);
  let nulls = 0, count = 0;
  for (let row = 0; row < values.length; row++) {
    if (values[row] !== values[row]) nulls++;
    else if (Number.isFinite(values[row])) count++;
  }
  const counts = {
    ...infoOf(field),
    type: field.type as StoredTypeName,
    ...(field.description && { description: field.description }),
    count,
    null_count: nulls,
    null_rate: share(nulls, values.length),
  };
  if (count === 0) return counts;
  if (kind === "text") return { ...counts, categorical: labelSummary(column, count, settings) };
  if (kind === "boolean") {
    const trues = values.reduce((sum, value) => sum + (value || 0), 0);
    return { ...counts, boolean: { true_rate: share(trues, count) } };
  }
  const ordered = takeRows(column, orderRows([{ column }], values.length));
  const first = countBelow(ordered.values, -Infinity, true);
  const sorted = sliceColumn(ordered, first, first + count);
  return kind === "date" || kind === "timestamp"
    ? { ...counts, date: timeSummary(sorted, settings) }
    : { ...counts, numeric: numberSummary(sorted, settings) };
}
