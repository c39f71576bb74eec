/** Synthetic data and profiles. The manifest reads `distributions.ts`, which loads none of this. */

import * as v from "valibot";
import { ERROR_CODES } from "../errors/codes.ts";
import { PulseError } from "../errors/pulse-error.ts";
import { checkShape, objectOf } from "../request/shape.ts";
import type { CallContext } from "../threads/call-context.ts";
import { generate } from "./generate.ts";
import { pathShape, rowsShape, seedShape } from "./job-shapes.ts";
import type { ProfileJob, ProfileReport, SynthFromProfileJob } from "./types.ts";
import type { SynthJob, SynthReport } from "./types.ts";

export { DISTRIBUTIONS } from "./distributions.ts";

const HINT = "Mend the place named. `pulse skills show synthetic-data` lists what it may hold.";

const specJobShape = objectOf({ output: pathShape, rows: v.optional(rowsShape), seed: seedShape });
const profileJobShape = objectOf({ output: pathShape, rows: rowsShape, seed: seedShape });

export function synth(job: SynthJob, context: CallContext): Promise<SynthReport> {
  return fromSpec(job, context).catch(rethrowWithOwnHint);
}

export function synthFromProfile(
  job: SynthFromProfileJob,
  context: CallContext,
): Promise<SynthReport> {
  return fromProfile(job, context).catch(rethrowWithOwnHint);
}

export async function profile(job: ProfileJob, context: CallContext): Promise<ProfileReport> {
  const { createProfile } = await import("./profile/create.ts");
  return createProfile(job, context).catch(rethrowWithOwnHint);
}

async function fromSpec(job: SynthJob, context: CallContext): Promise<SynthReport> {
  const { spec, ...rest } = job ?? {}, { output, rows, seed } = checkShape(specJobShape, rest);
  const { planSpec } = await import("./spec/plan-spec.ts");
  return generate(planSpec(spec, rows, seed, context.warn), "spec", output, context);
}

async function fromProfile(
  job: SynthFromProfileJob,
  context: CallContext,
): Promise<SynthReport> {
  const { profile: given, ...rest } = job ?? {};
  const { output, rows, seed } = checkShape(profileJobShape, rest);
  const [{ readProfile }, { planProfile }] = await Promise.all([
    import("./profile/file.ts"),
    import("./profile/plan-profile.ts"),
  ]);
  const document = typeof given === "string" ? readProfile(given, context.fs) : given;
  return generate(planProfile(document, rows, seed, context.warn), "profile", output, context);
}

/** The general advice of a validation error is about requests, and there is none here. */
function rethrowWithOwnHint(error: unknown): never {
  if (!(error instanceof PulseError)) throw error;
  const [first, ...others] = error.diagnostics.map((problem) =>
    problem.fixup.hint === ERROR_CODES.SERVICE_VALIDATION.hint
      ? { ...problem, fixup: { ...problem.fixup, hint: HINT } }
      : problem
  );
  throw new PulseError(first, ...others);
}
