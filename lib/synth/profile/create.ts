import * as v from "valibot";
import { diagnostic, type Warn } from "../../errors/diagnostic.ts";
import { counted, listed, quote } from "../../errors/wording.ts";
import { openCohort } from "../../ingest/open-cohort.ts";
import { checkShape, MAX_ENTRIES, objectOf, wholeNumber } from "../../request/shape.ts";
import type { CallContext } from "../../threads/call-context.ts";
import { pathShape } from "../job-shapes.ts";
import type { Profile, ProfileJob, ProfileReport } from "../types.ts";
import { profileFields } from "./fields.ts";
import { refuseTableName, refuseToReplaceInput, writeProfile } from "./file.ts";
import { correlationsOf } from "./pairwise.ts";
import { fewestForDetail, type Settings } from "./settings.ts";

const jobShape = objectOf({
  input: pathShape,
  output: v.optional(pathShape),
  topK: v.optional(wholeNumber(0), 32),
  minCount: v.optional(wholeNumber(1), 5),
  includeStats: v.optional(v.boolean(), true),
  includeCorrelations: v.optional(v.boolean(), false),
  correlationTopK: v.optional(wholeNumber(1, MAX_ENTRIES), 16),
  sampleLimit: v.optional(wholeNumber(0), 0),
});

export async function createProfile(job: ProfileJob, context: CallContext): Promise<ProfileReport> {
  const { input, output, includeCorrelations, correlationTopK, sampleLimit, ...settings } =
    checkShape(jobShape, job);
  if (output !== undefined) {
    await refuseToReplaceInput(input, output, context);
    refuseTableName(output);
  }
  using open = new DisposableStack();
  const cohort = open.adopt(await openCohort(input, context), (opened) => opened.close());
  const rows = Math.min(cohort.rowCount, sampleLimit || Infinity);
  const fields = await profileFields(cohort, rows, settings, context);
  const pairwise = includeCorrelations
    ? await correlationsOf(cohort, rows, fields, settings, context)
    : undefined;
  const profile: Profile = {
    version: 1,
    row_count: rows,
    fields,
    ...(pairwise && { pairwise: pairwise.slice(0, correlationTopK) }),
    meta: { top_k: settings.topK, min_count: settings.minCount },
  };
  warnOfGaps(profile, settings, context.warn);
  if (output === undefined) return { profile };
  await writeProfile(profile, output, context.fs);
  return { profile, output_path: output };
}

function warnOfGaps({ row_count, fields }: Profile, settings: Settings, warn: Warn): void {
  const fewest = fewestForDetail(settings);
  const small = fields.filter((field) => (field.numeric ?? field.date) && field.count < fewest)
    .map(({ name }) => name);
  if (small.length > 0) {
    const message = `with fewer than ${fewest} values, the range and the mean say much about ` +
      `single rows, and quantiles are left out: ${listed(small.map(quote), "and")}`;
    warn(diagnostic("PULSE_PROFILE_FEW_VALUES", message, { fields: small }));
  }
  for (const { name, count, null_count } of fields) {
    const infinite = row_count - count - null_count;
    if (infinite === 0) continue;
    const message = `the profile of ${quote(name)} leaves out ${
      counted(infinite, "infinite value")
    }`;
    warn(diagnostic("PULSE_PROFILE_INCOMPLETE", message, { field: name, count: infinite }));
  }
}
