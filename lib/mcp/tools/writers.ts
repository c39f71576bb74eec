/** Tools that make a new file. */

import { PulseError, pulseError } from "../../errors/pulse-error.ts";
import { FORMAT_NAMES } from "../../ingest/formats.ts";
import { SIDECAR_SUFFIX } from "../../ingest/managed/sidecar.ts";
import { Pulse } from "../../pulse.ts";
import type { Request } from "../../request/request.ts";
import type { Profile, SynthSpec } from "../../synth/types.ts";
import { refuseOutputs } from "../refuse-outputs.ts";
import { defineTool, outcomeOf, type Tool } from "../tool.ts";
import type { Workspace } from "../workspace.ts";
import { EXAMPLE, NEW_FILE, REQUEST, TABLE } from "./shared-arguments.ts";

const SEED = {
  type: "integer",
  description: "The same seed gives the same rows. Default 0.",
} as const;
const NEW_COHORT = {
  ...NEW_FILE,
  description: "A new .pulse file in the data directory.",
} as const;

/** A `Pulse` that may make this one file. A path that it may not make is refused before any work. */
function writerOf(output: string, workspace: Workspace): Pulse {
  const target = workspace.jail.checkOutput(output), name = JSON.stringify(output);
  const why = workspace.readOnly
    ? "cannot be written in read-only mode"
    // A forged sidecar would pass a user's file off as a managed import.
    : target.toLowerCase().endsWith(`.pulse${SIDECAR_SUFFIX}`)
    ? "has the name of a sidecar"
    : undefined;
  if (why) throw pulseError("PULSE_OUTPUT_FORBIDDEN", `${name} ${why}`, { path: output });
  return new Pulse(workspace.settings(output));
}

export const EXPORT: Tool = defineTool({
  title: "Export rows",
  details: "No cap applies to the file.",
  effect: "adds",
  example: { request: EXAMPLE, output: "totals.csv" },
  brief: true,
  args: {
    request: REQUEST,
    output: NEW_FILE,
    format: {
      type: "text",
      choices: [...FORMAT_NAMES, "pulse"],
      description: "Default: by extension.",
    },
  },
  async run({ args: { request, output, format }, call, workspace }) {
    refuseOutputs(request);
    const writing = { ...request as Request, outputs: [{ format, filename: output }] };
    return outcomeOf(await writerOf(output, workspace).process(writing, call).catch(atArguments));
  },
});

/** The agent wrote `format`, not the `outputs` that stand for it. */
function atArguments(error: PulseError): never {
  const [first, ...others] = error.diagnostics.map((problem) => {
    if (problem.details.path !== "outputs[0].format") return problem;
    const message = problem.message.replace("outputs[0].", "");
    return { ...problem, message, details: { ...problem.details, path: "format" } };
  });
  throw new PulseError(first, ...others);
}

export const PROFILE: Tool = defineTool({
  title: "Profile a table",
  details:
    "To draw rows from it, write it to `output` and give that path to pulse_synth_from_profile.",
  effect: "caches",
  args: {
    path: TABLE,
    output: { type: "text", description: "A new JSON file to write it to as well." },
    top_k: { type: "count", description: "The most labels of a text field. Default 32." },
    min_count: { type: "count", description: "Rarer labels are left out. Default 5." },
    include_stats: { type: "switch", description: "Percentiles and quantiles. Default true." },
    include_correlations: { type: "switch", description: "Default false." },
    correlation_top_k: { type: "count", description: "The most correlations. Default 16." },
    sample_limit: { type: "count", description: "Read only this many rows." },
  },
  async run({ args, pulse, call, workspace }) {
    const { path: input, output } = args;
    const job = {
      input,
      output,
      topK: args.top_k,
      minCount: args.min_count,
      includeStats: args.include_stats,
      includeCorrelations: args.include_correlations,
      correlationTopK: args.correlation_top_k,
      sampleLimit: args.sample_limit,
    };
    const report = await (output ? writerOf(output, workspace) : pulse).profile(job, call);
    const pages = [{ items: report.profile.fields, advice: "write all of it to `output`" }];
    return { ...outcomeOf(report), pages };
  },
});

export const SYNTH: Tool = defineTool({
  title: "Generate rows",
  details: "The guide synthetic-data lists the distributions.",
  effect: "adds",
  brief: true,
  args: {
    spec: {
      type: "document",
      required: true,
      description: 'Such as {"row_count": 1000, "fields": [{"name": "age", "type": "f64", ' +
        '"distribution": "normal", "params": {"mean": 40, "std": 12}}]}.',
    },
    output: NEW_COHORT,
    rows: { type: "count", description: "Replaces the spec's `row_count`." },
    seed: SEED,
  },
  async run({ args, call, workspace }) {
    const job = { ...args, spec: args.spec as SynthSpec };
    return outcomeOf(await writerOf(args.output, workspace).synth(job, call));
  },
});

export const SYNTH_FROM_PROFILE: Tool = defineTool({
  title: "Generate similar rows",
  effect: "adds",
  brief: true,
  args: {
    profile: {
      type: "document",
      required: true,
      orPath: true,
      description: "A profile from pulse_profile, or the path of its file.",
    },
    output: NEW_COHORT,
    rows: { type: "count", required: true, description: "How many rows to write." },
    seed: SEED,
  },
  async run({ args, call, workspace }) {
    const job = { ...args, profile: args.profile as Profile | string };
    return outcomeOf(await writerOf(args.output, workspace).synthFromProfile(job, call));
  },
});
