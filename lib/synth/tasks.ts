import type { Task } from "../threads/job.ts";

/** The work on synthetic data and profiles that worker threads take, by task name. */
export const SYNTH_TASKS: Readonly<Record<string, () => Promise<Task<never>>>> = {
  "generate rows": async () => (await import("./write-rows.ts")).generateRowsTask,
  "profile fields": async () => (await import("./profile/fields.ts")).profileFieldsTask,
};
