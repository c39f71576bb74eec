import type { Task } from "../threads/job.ts";

/** The import work that worker threads take, by task name. */
export const INGEST_TASKS: Readonly<Record<string, () => Promise<Task<never>>>> = {};
