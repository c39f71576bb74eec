import { Cohort } from "../codec/cohort.ts";
import type { CallContext } from "../threads/call-context.ts";

/** Opens a `.pulse` file, any importable file, or a glob of them. The caller closes it. */
export async function openCohort(name: string, context: CallContext): Promise<Cohort> {
  return new Cohort(context.fs.open(name));
}
