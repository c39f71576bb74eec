import { Cohort } from "../codec/cohort.ts";
import type { Diagnostic } from "../errors/diagnostic.ts";
import { PulseError } from "../errors/pulse-error.ts";
import type { CallContext } from "../threads/call-context.ts";
import { renamed } from "./source/source.ts";
import { writeRecords } from "./spill/write-records.ts";
import { stageInput } from "./stage-input.ts";

/** Imports a file or a glob into a temporary file, which closing the cohort deletes. */
export async function temporaryCohort(name: string, context: CallContext): Promise<Cohort> {
  const warn = (warning: Diagnostic): void => context.warn(pointingToImport(warning));
  const file = context.fs.scratch();
  try {
    using open = new DisposableStack();
    const { settled, pieces } = await stageInput({ input: name }, {}, { ...context, warn }, open);
    await writeRecords(file, settled, pieces, context.runner);
    return new Cohort(renamed(file, name));
  } catch (error) {
    file.close();
    if (!(error instanceof PulseError)) throw error;
    const [first, ...others] = error.diagnostics.map(pointingToImport);
    throw new PulseError(first, ...others);
  }
}

/** The flags that a hint names belong to import, and the user has run something else. */
function pointingToImport(problem: Diagnostic): Diagnostic {
  const { fixup, message } = problem;
  if (!/(^|\s)--[a-z]/.test(`${message} ${fixup.hint}`)) return problem;
  const hint = `${fixup.hint} To pass a flag, run \`pulse import\` on the file first.`;
  return { ...problem, fixup: { ...fixup, hint } };
}
