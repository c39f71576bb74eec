import { pulseError } from "../errors/pulse-error.ts";
import { quote } from "../errors/wording.ts";
import { formatOfPath } from "../ingest/formats.ts";
import { writeAtomically } from "../storage/file-access.ts";
import type { CallContext } from "../threads/call-context.ts";
import { warnOfMisses } from "./copula/measure.ts";
import { Generator } from "./draw/generator.ts";
import { isSafe } from "./draw/grid.ts";
import { levelled } from "./draw/levels.ts";
import type { Plan } from "./plan.ts";
import type { SynthReport } from "./types.ts";
import { writeRows } from "./write-rows.ts";

/** A profile's correlations are a description and not an order, so they may be missed by more. */
const PROFILE_TOLERANCE = 0.05;

/** Checks what only drawing can show, then writes the file. */
export async function generate(
  plan: Plan,
  origin: "spec" | "profile",
  output: string,
  context: CallContext,
): Promise<SynthReport> {
  checkOutputName(output);
  const trial = await Generator.of(plan, context.warn);
  if (plan.targets.length === 0) trial.checkRejectionRate();
  let tolerance = PROFILE_TOLERANCE;
  if (plan.targets.length > 0) {
    const { calibrate, TOLERANCE } = await import("./copula/calibrate.ts");
    const constrained = new Set(trial.constraints.flatMap(({ reads }) => reads));
    const copula = await calibrate(plan, constrained, origin === "spec", context.runner);
    plan = { ...plan, copula };
    if (origin === "spec") tolerance = TOLERANCE;
  }
  if (origin === "profile") plan = await levelled(plan, context.runner);
  const { rejected, measured } = await writeAtomically(context.fs, output, async (file) => {
    const scratch = context.fs.scratch(output);
    try {
      return await writeRows(plan, file, scratch, context);
    } finally {
      scratch.close();
    }
  });
  warnOfMisses(plan.targets, measured, tolerance, context.warn);
  return {
    output_path: output,
    rows_generated: plan.rows,
    rows_rejected: rejected,
    seed: isSafe(plan.seed) ? Number(plan.seed) : String(plan.seed),
  };
}

/** This also keeps the rows from replacing the spec or the profile that they come from. */
function checkOutputName(output: string): void {
  if (output !== "-" && formatOfPath(output) === undefined) return;
  throw pulseError(
    "SERVICE_VALIDATION",
    `synthetic rows are written as a .pulse file, which ${quote(output)} does not name`,
    { path: "output" },
    "Name the output *.pulse, then use `pulse export` for another format.",
  );
}
