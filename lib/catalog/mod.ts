import type { Manifest, ManifestOptions } from "./types.ts";

export { lookupErrors } from "./errors.ts";
export { getExample, searchExamples } from "./examples.ts";
export { getSkill, listSkills } from "./skills.ts";

/** It loads every operator, which the rest of the catalog does without. */
export async function manifest(options?: ManifestOptions): Promise<Manifest> {
  return (await import("./manifest.ts")).manifest(options);
}
