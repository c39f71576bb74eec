import type { Profile, SynthReport, SynthSpec, WithWarnings } from "@pulse/lib";
import { type Command, type CommandGroup, defineCommand, type Flag } from "../command.ts";
import type { Outcome } from "../command.ts";
import { readJsonFile } from "../json-file.ts";
import { COHORT_FLAG } from "./shared-flags.ts";

const PATH = { type: "text", value: "path", required: true } as const;
const COUNT = { type: "count", value: "n" } as const;
const OUTPUT = { ...PATH, short: "o", description: "the .pulse file to write" } as const;
const SEED = {
  type: "text",
  value: "n",
  description: "any 64-bit signed integer; the same seed gives the same file (default: 0)",
} as const satisfies Flag;

function generated({ warnings, ...data }: WithWarnings<SynthReport>): Outcome {
  const { rows_generated, output_path, rows_rejected } = data;
  const line = `Generated ${rows_generated} rows -> ${output_path} (rejected ${rows_rejected})`;
  return { data, warnings, lines: [line] };
}

const FROM_SCHEMA = defineCommand({
  name: "from-schema",
  description: "Write random rows as a JSON spec describes them.",
  example: "pulse synth from-schema --spec orders.spec.json --output orders.pulse --seed 7",
  flags: {
    spec: { ...PATH, short: "s", description: "the spec as a JSON file, or - for standard input" },
    output: OUTPUT,
    rows: { ...COUNT, description: "the rows to write (default: the spec's row_count)" },
    seed: SEED,
  },
  async run({ flags: { spec: path, output, rows, seed }, pulse, call }) {
    const spec = await readJsonFile(path) as SynthSpec;
    return generated(await pulse.synth({ spec, output, rows, seed }, call));
  },
});

const FROM_PROFILE = defineCommand({
  name: "from-profile",
  description: "Write random rows that resemble the source of a profile.",
  example: "pulse synth from-profile -p sales.profile.json -o copy.pulse --rows 10000",
  flags: {
    profile: { ...PATH, short: "p", description: "the profile, or - for standard input" },
    output: OUTPUT,
    rows: { ...COUNT, required: true, description: "the rows to write" },
    seed: SEED,
  },
  async run({ flags: { profile: path, output, rows, seed }, pulse, call }) {
    // The library finds the path where `profile create` wrote it, even with a data directory.
    const profile = path === "-" ? await readJsonFile(path) as Profile : path;
    return generated(await pulse.synthFromProfile({ profile, output, rows, seed }, call));
  },
});

const CREATE = defineCommand({
  name: "create",
  description: "Sum up a table as a JSON profile, from which similar rows can be generated.",
  example: "pulse profile create -i sales.pulse -o sales.profile.json --include-correlations",
  flags: {
    input: COHORT_FLAG,
    output: { ...PATH, short: "o", description: "the JSON file to write" },
    topK: { ...COUNT, description: "the most labels to list for a text field (default: 32)" },
    minCount: { ...COUNT, description: 'labels seen fewer times go into "other" (default: 5)' },
    includeStats: {
      type: "switch",
      description: "record percentiles and quantiles (on unless --include-stats=false)",
    },
    includeCorrelations: { type: "switch", description: "record correlations of numeric fields" },
    correlationTopK: { ...COUNT, description: "the strongest correlations to keep (default: 16)" },
    sampleLimit: { ...COUNT, description: "read only the first rows (default: 0, for all)" },
  },
  async run({ flags, pulse, call }) {
    const { input, output, topK, minCount, sampleLimit } = flags;
    const { includeStats, includeCorrelations, correlationTopK } = flags;
    const { profile, warnings } = await pulse.profile({
      input,
      output,
      topK,
      minCount,
      includeStats,
      includeCorrelations,
      correlationTopK,
      sampleLimit,
    }, call);
    const line = `Profiled ${profile.row_count} rows from ${input} -> ${output}`;
    return { data: profile, warnings, lines: [line] };
  },
});

export const SYNTH_COMMANDS: readonly (Command | CommandGroup)[] = [
  {
    name: "synth",
    description: "Generate synthetic data.",
    commands: [FROM_SCHEMA, FROM_PROFILE],
  },
  { name: "profile", description: "Sum up a table without its rows.", commands: [CREATE] },
];
