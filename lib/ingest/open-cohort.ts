import { Cohort } from "../codec/cohort.ts";
import type { CallContext } from "../threads/call-context.ts";
import { isCohortFile, isGlob } from "./input-kind.ts";

/** Opens a `.pulse` file, any importable file, or a glob of them. The caller closes it. */
export async function openCohort(name: string, context: CallContext): Promise<Cohort> {
  const { fs } = context;
  if (!isGlob(name, fs)) {
    const file = fs.open(name);
    let plain = false;
    try {
      plain = isCohortFile(file, name);
    } finally {
      if (!plain) file.close();
    }
    if (plain) return new Cohort(file);
  }
  return (await import("./temporary-cohort.ts")).temporaryCohort(name, context);
}
