import type { ErrorInfo, Pulse } from "@pulse/lib";
import { didYouMean, nearest, pulseError, quote } from "@pulse/lib/internal";
import { type Command, type CommandGroup, defineCommand } from "../command.ts";

/** Names in one column, and what is said of them in the next. */
function listing(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, text]) => `${name.padEnd(width)}  ${text}`);
}

const MANIFEST = defineCommand({
  name: "manifest",
  description: "Print all that Pulse can do, as JSON. `pulse --json` does the same.",
  example: "pulse --json --slim",
  flags: {
    slim: { type: "switch", description: "print the manifest on one line, without its prose" },
  },
  run: async ({ flags, pulse }) => ({
    data: await pulse.manifest({ slim: flags.slim }),
    warnings: [],
    compact: flags.slim,
  }),
});

async function lookUp(pulse: Pulse, code: string): Promise<ErrorInfo> {
  const all = await pulse.lookupErrors();
  const found = all.find((error) => error.code === code.trim().toUpperCase());
  if (found !== undefined) return found;
  const suggestion = nearest(code, all.map((error) => error.code));
  const message = `there is no code ${quote(code)}${didYouMean(suggestion)}`;
  const hint = "`pulse errors list` lists them.";
  throw pulseError("SERVICE_VALIDATION", message, { found: code, suggestion }, hint);
}

const ERRORS_LOOKUP = defineCommand({
  name: "lookup",
  description: "Tell what a code means, and what to do about it.",
  example: "pulse errors lookup PULSE_IMPORT_ROW_ERROR",
  args: { code: "the code of an error or a warning" },
  names: async (pulse) => (await pulse.lookupErrors()).map(({ code }) => code),
  flags: {},
  async run({ args, pulse }) {
    const data = await lookUp(pulse, args[0]);
    const fixups = data.fixups.map(({ action, hint }) => `  Fixup (${action}): ${hint}`);
    return { data, warnings: [], lines: [data.code, `  ${data.message}`, ...fixups] };
  },
});

const ERRORS_LIST = defineCommand({
  name: "list",
  description: "List the codes of errors and warnings.",
  example: "pulse errors list --domain PULSE_IMPORT",
  flags: {
    domain: { type: "text", value: "prefix", description: "only the codes that start with this" },
    query: { type: "text", value: "words", description: "only those that mention every word" },
  },
  async run({ flags: { domain, query }, pulse }) {
    const data = await pulse.lookupErrors({ domain, query });
    const lines = listing(data.map(({ code, message }) => [code, message]));
    return { data, warnings: [], lines: data.length > 0 ? lines : ["No code matches."] };
  },
});

const SKILLS_LIST = defineCommand({
  name: "list",
  description: "List the guides for agents.",
  example: "pulse skills list",
  flags: {},
  async run({ pulse }) {
    const data = await pulse.listSkills();
    return { data, warnings: [], lines: listing(data.map((s) => [s.name, s.description])) };
  },
});

const SKILLS_SHOW = defineCommand({
  name: "show",
  description: "Print a guide as Markdown.",
  example: "pulse skills show request-recipes",
  args: { name: "a name from `pulse skills list`" },
  names: async (pulse) => (await pulse.listSkills()).map(({ name }) => name),
  flags: {},
  async run({ args, pulse }) {
    const data = await pulse.getSkill(args[0]);
    return { data, warnings: [], lines: data.body.trimEnd().split("\n") };
  },
});

const EXAMPLES_SEARCH = defineCommand({
  name: "search",
  description: "List the example requests that meet every flag given.",
  example: "pulse examples search --query welch",
  flags: {
    query: { type: "text", value: "words", description: "in its name, description or operators" },
    tag: { type: "list", value: "tag", description: "a tag that it has; may be repeated" },
    category: { type: "text", value: "name", description: "such as tests or windows" },
  },
  async run({ flags: { query, tag, category }, pulse }) {
    const data = await pulse.searchExamples({ query, tags: tag, category });
    if (data.length > 0) {
      return { data, warnings: [], lines: listing(data.map((e) => [e.name, e.description])) };
    }
    const { example_categories, example_tags = [] } = await pulse.manifest();
    const choices = [
      `Categories: ${example_categories.join(", ")}`,
      `Tags: ${example_tags.join(", ")}`,
    ];
    return { data, warnings: [], lines: ["No example matches.", ...choices] };
  },
});

const EXAMPLES_SHOW = defineCommand({
  name: "show",
  description: "Print an example request.",
  example: "pulse examples show top_products --write-data | pulse api process -r -",
  args: { name: "a name from `pulse examples search`" },
  names: async (pulse) => (await pulse.searchExamples({})).map(({ name }) => name),
  flags: {
    writeData: { type: "switch", description: "also write the files it reads to examples/data/" },
  },
  async run({ args, flags, pulse }) {
    const example = await pulse.getExample(args[0]);
    if (flags.writeData) await example.writeData(Deno.env.get("PULSE_DATA_DIR") || ".");
    return { data: flags.json ? example : example.body, warnings: [] };
  },
});

export const ROOT_COMMAND: Command = MANIFEST;

export const CATALOG_COMMANDS: readonly (Command | CommandGroup)[] = [
  {
    name: "examples",
    description: "Find example requests, and run them on small data sets.",
    commands: [EXAMPLES_SEARCH, EXAMPLES_SHOW],
  },
  {
    name: "errors",
    description: "Explain the codes of errors and warnings.",
    commands: [ERRORS_LOOKUP, ERRORS_LIST],
  },
  {
    name: "skills",
    description: "Read the guides for agents.",
    commands: [SKILLS_LIST, SKILLS_SHOW],
  },
  MANIFEST,
];
