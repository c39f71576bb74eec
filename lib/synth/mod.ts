/** Synthetic data and profiles. The manifest reads `distributions.ts`, which loads none of this. */

import * as v from "valibot";
import { checkShape, objectOf } from "../request/shape.ts";
import type { CallContext } from "../threads/call-context.ts";
import { generate } from "./generate.ts";
import { pathShape, rowsShape, seedShape } from "./job-shapes.ts";
import type { ProfileJob, ProfileReport, SynthFromProfileJob } from "./types.ts";
import type { SynthJob, SynthReport } from "./types.ts";

export { DISTRIBUTIONS } from "./distributions.ts";

const specJobShape = objectOf({ output: pathShape, rows: v.optional(rowsShape), seed: seedShape });
const profileJobShape = objectOf({ output: pathShape, rows: rowsShape, seed: seedShape });

export async function synth(job: SynthJob, context: CallContext): Promise<SynthReport> {
  const { spec, ...rest } = job ?? {}, { output, rows, seed } = checkShape(specJobShape, rest);
  const { planSpec } = await import("./spec/plan-spec.ts");
  return generate(planSpec(spec, rows, seed, context.warn), "spec", output, context);
}

export async function synthFromProfile(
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

export async function profile(job: ProfileJob, context: CallContext): Promise<ProfileReport> {
  return (await import("./profile/create.ts")).createProfile(job, context);
}
