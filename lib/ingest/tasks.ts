import type { Task } from "../threads/job.ts";

/** The import work that worker threads take, by task name. */
export const INGEST_TASKS: Readonly<Record<string, () => Promise<Task<never>>>> = {
  "read range": async () => (await import("./delimited/read-range.ts")).readRangeTask,
  "write records": async () => (await import("./spill/write-records.ts")).writeRecordsTask,
};
