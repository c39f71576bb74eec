/** The module that worker threads run. */

import { INGEST_TASKS } from "./ingest/tasks.ts";
import { serve, type WorkerScope } from "./threads/serve.ts";

serve(self as unknown as WorkerScope, { ...INGEST_TASKS });
