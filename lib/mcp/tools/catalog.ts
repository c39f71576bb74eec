/** Tools that describe Pulse itself. */

import { pulseError } from "../../errors/pulse-error.ts";
import { defineTool, type Outcome, type Tool } from "../tool.ts";

const NAME = { type: "text", required: true, description: "Its name." } as const;

function listOf(items: readonly unknown[]): Outcome {
  return { data: items, pages: [{ items, advice: "narrow the search" }] };
}

export const MANIFEST: Tool = defineTool({
  title: "Describe Pulse",
  details: "It never changes while the server runs. pulse_ask works without it.",
  effect: "reads",
  brief: true,
  args: {},
  run: async ({ pulse }) => ({ data: await pulse.manifest({ slim: true }) }),
});

export const EXAMPLES_SEARCH: Tool = defineTool({
  title: "Search examples",
  effect: "reads",
  args: {
    query: { type: "text", description: "Words, or the name of an operator." },
    tags: { type: "texts", description: "All must match." },
    category: { type: "text", description: "One of the manifest's `example_categories`." },
  },
  run: async ({ args, pulse }) => listOf(await pulse.searchExamples(args)),
});

export const EXAMPLES_GET: Tool = defineTool({
  title: "Fetch an example",
  details: "Its `body` is a request. Put in your own file and fields.",
  effect: "reads",
  brief: true,
  args: { name: NAME },
  run: async ({ args, pulse }) => ({ data: await pulse.getExample(args.name) }),
});

export const ERRORS_LOOKUP: Tool = defineTool({
  title: "Explain error codes",
  details: "Give at least one of `code`, `domain` and `query`.",
  effect: "reads",
  args: {
    code: { type: "text", description: "Such as SERVICE_VALIDATION." },
    domain: { type: "text", description: "The start of a code, such as PULSE_IMPORT." },
    query: { type: "text", description: "Words of its meaning." },
  },
  async run({ args, pulse }) {
    if (args.code || args.domain || args.query) return listOf(await pulse.lookupErrors(args));
    const hint = "pulse_manifest lists all codes.";
    throw pulseError("SERVICE_VALIDATION", "give `code`, `domain` or `query`", {}, hint);
  },
});

export const SKILLS_LIST: Tool = defineTool({
  title: "List guides",
  effect: "reads",
  brief: true,
  args: {},
  run: async ({ pulse }) => listOf(await pulse.listSkills()),
});

export const SKILLS_GET: Tool = defineTool({
  title: "Fetch a guide",
  details: "Its `body` is Markdown. Start with getting-started or request-recipes.",
  effect: "reads",
  brief: true,
  args: { name: NAME },
  run: async ({ args, pulse }) => ({ data: await pulse.getSkill(args.name) }),
});
