import type { Command, CommandGroup } from "./command.ts";
import type { Place } from "./command-tree.ts";
import type { NamedFlag } from "./flags.ts";
import { wrap } from "./output/text/screen.ts";

type Entry = readonly [term: string, meaning: string];

const WIDEST_HELP = 100, NARROWEST_MEANING = 24;
const MOST_EXAMPLES = 4;

export function helpLines(place: Place, terminalColumns: number): string[] {
  const { path, command, children } = place, name = path.join(" ");
  const columns = Math.min(terminalColumns, WIDEST_HELP);
  const args = Object.entries(command?.args ?? {});
  const required = place.flags.filter((flag) => flag.required).map(withValue);
  const usages = [
    ...children.length > 0 ? [`${name} <command> [options]`] : [],
    ...command
      ? [[name, ...args.map(([key]) => `<${key}>`), ...required, "[options]"].join(" ")]
      : [],
  ];
  const examples = examplesOf(place);
  return [
    ...usages.map((usage, index) => `${index === 0 ? "Usage:" : "      "} ${usage}`),
    "",
    ...paragraph(place.description, columns),
    ...section("Commands", children.map((child) => [child.name, child.description]), columns),
    ...section("Arguments", args, columns),
    ...section("Options", place.flags.map(flagEntry), columns),
    "",
    examples.length === 1 ? "Example:" : "Examples:",
    ...examples.flatMap((example) => example.split("\n")).map((line) => `  ${line}`),
  ];
}

/** A group borrows from its first few commands, and the program from each of its own. */
function examplesOf({ path, command, children }: Place): string[] {
  const own = command ? [command.example] : [], borrowed = children.flatMap(firstExample);
  return path.length === 1 ? [...borrowed, ...own] : [...own, ...borrowed].slice(0, MOST_EXAMPLES);
}

function firstExample(node: Command | CommandGroup): string[] {
  if (!("commands" in node)) return [node.example];
  return node.main ? [node.main.example] : node.commands.slice(0, 1).flatMap(firstExample);
}

function withValue({ long, type, value = "value" }: NamedFlag): string {
  return type === "switch" ? long : `${long} <${value}>`;
}

function flagEntry(flag: NamedFlag): Entry {
  const { short, description, choices } = flag;
  const allowed = choices?.map((choice) => /^\w/.test(choice) ? choice : `"${choice}"`).join(", ");
  return [
    `${short ? `-${short},` : "   "} ${withValue(flag)}`,
    allowed ? `${description}; one of ${allowed}` : description,
  ];
}

function paragraph(text: string, columns: number): string[] {
  return wrap({ columns, widthOf: ({ length }) => length }, text.split(" "));
}

function section(title: string, entries: readonly Entry[], columns: number): string[] {
  if (entries.length === 0) return [];
  const indent = Math.max(...entries.map(([term]) => term.length)) + 4;
  const lines = entries.flatMap(([term, meaning]) =>
    paragraph(meaning, Math.max(columns - indent, NARROWEST_MEANING))
      .map((line, index) => (index === 0 ? `  ${term}` : "").padEnd(indent) + line)
  );
  return ["", `${title}:`, ...lines];
}
