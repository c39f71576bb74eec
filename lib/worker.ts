/** The module that worker threads run. */

import { INGEST_TASKS } from "./ingest/tasks.ts";
import { SYNTH_TASKS } from "./synth/tasks.ts";
import { serve, type WorkerScope } from "./threads/serve.ts";

serve(self as unknown as WorkerScope, {
  ...INGEST_TASKS,
  ...SYNTH_TASKS,
  scan: async () => (await import("./engine/scan-task.ts")).scanTask,
  request: async () => (await import("./engine/request-task.ts")).requestTask,
});
