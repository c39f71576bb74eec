/** Reads a command line. A parser library takes longer to load than a small query takes to run. */

import { counted, didYouMean, listed, nearest, pulseError, quote } from "@pulse/lib/internal";
import type { Command, CommandGroup, Flags, Invocation } from "./command.ts";
import { type Place, placeOf } from "./command-tree.ts";
import type { NamedFlag } from "./flags.ts";

export interface CommandLine {
  readonly command: Command;
  readonly flags: Invocation<Flags>["flags"];
  readonly args: string[];
}

export type Parsed = CommandLine | { readonly help: Place } | { readonly version: true };

type FlagValue = boolean | number | string | string[];

export function parseArguments(root: CommandGroup, argv: readonly string[]): Parsed {
  const { place, words } = findPlace(placeOf(root), argv), { command, children } = place;
  const beforeArguments = words.slice(0, words.includes("--") ? words.indexOf("--") : undefined);
  if (argv.length === 0 || beforeArguments.some((word) => word === "--help" || word === "-h")) {
    return { help: place };
  }
  if (command === undefined) {
    const hint = `Add one of ${listed(children.map(({ name }) => name))}.`;
    throw pulseError("CLI_COMMAND", `\`${place.path.join(" ")}\` needs a subcommand`, {}, hint);
  }
  const { flags, args } = readWords(place, words);
  if (flags.version) return { version: true };
  const missing = place.flags.find(({ required, key }) => required && flags[key] === undefined);
  if (missing) refuse(place, `${missing.long} is required`);
  const names = Object.keys(command.args ?? {});
  if (args.length < names.length) refuse(place, `the argument <${names[args.length]}> is missing`);
  if (args.length > names.length) {
    const message = `${quote(args[names.length])} is one argument too many: the command takes ` +
      `${counted(names.length, "argument")}, and a glob or text with spaces needs quotes`;
    refuse(place, message);
  }
  return { command, flags: flags as CommandLine["flags"], args };
}

/** Follows the words that name commands. The flags that all commands take may stand among them. */
function findPlace(root: Place, argv: readonly string[]): { place: Place; words: string[] } {
  const early: string[] = [], rest = [...argv];
  let place = root;
  while (place.children.length > 0 && rest.length > 0) {
    const [word] = rest, child = place.children.find(({ name }) => name === word);
    if (child) place = placeOf(child, place);
    else if (/^--(json$|workers=)/.test(word)) early.push(word);
    else if (word === "--workers") early.push(word, ...rest.splice(1, 1));
    else if (word.startsWith("-") || place.command?.args) break;
    else if (word === "help") early.push("--help");
    else refuseCommand(place, word);
    rest.shift();
  }
  return { place, words: [...early, ...rest] };
}

function readWords(
  place: Place,
  words: string[],
): { flags: Record<string, FlagValue>; args: string[] } {
  const flags: Record<string, FlagValue> = {}, args: string[] = [];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const [, name, attached] = /^(--[^=]+)(?:=(.*))?$/s.exec(word) ??
      /^(-[a-z])(?:=?(.+))?$/is.exec(word) ?? [];
    if (word === "--") args.push(...words.splice(0));
    else if (name === undefined) args.push(word);
    else {
      const flag = flagNamed(place, name);
      const text = attached ?? (flag.type === "switch" ? undefined : takeValue(place, words));
      flags[flag.key] = valueOf(place, flag, text, flags[flag.key]);
    }
  }
  return { flags, args };
}

/** A value may start with a dash, but the name of another flag means that it was forgotten. */
function takeValue({ flags }: Place, words: string[]): string | undefined {
  return flags.some(({ long }) => long === words[0]) ? undefined : words.shift();
}

function flagNamed(place: Place, name: string): NamedFlag {
  const flag = place.flags.find(({ long, short }) => name === long || name === `-${short}`);
  if (flag) return flag;
  const suggestion = name.startsWith("--")
    ? nearest(name, place.flags.map(({ long }) => long))
    : undefined;
  return refuse(place, `there is no flag ${quote(name)}${didYouMean(suggestion)}`);
}

function valueOf(
  place: Place,
  { type, long, choices }: NamedFlag,
  text: string | undefined,
  earlier: FlagValue | undefined,
): FlagValue {
  if (type === "switch") {
    if (text === undefined || text === "true" || text === "false") return text !== "false";
    refuse(place, `${long} stands alone, or takes =true or =false`);
  }
  if (text === undefined) return refuse(place, `${long} needs a value`);
  if (choices && !choices.includes(text)) {
    refuse(place, `${long} must be ${listed(choices.map(quote))}, not ${quote(text)}`);
  }
  if (type === "list") return [...earlier as string[] ?? [], text];
  if (earlier !== undefined) refuse(place, `${long} is given twice`);
  if (type === "text") return text;
  if (/^\d{1,15}$/.test(text)) return Number(text);
  return refuse(place, `${long} must be a whole number, not ${quote(text)}`);
}

function refuse({ path }: Place, message: string): never {
  const hint = `Run \`${path.join(" ")} --help\` for its flags and an example.`;
  throw pulseError("CLI_INPUT", message, {}, hint);
}

function refuseCommand({ path, children }: Place, word: string): never {
  const suggestion = nearest(word, children.map(({ name }) => name));
  const message = `there is no command ${quote(word)}${didYouMean(suggestion)}`;
  const hint = `Run \`${path.join(" ")} --help\` to list the commands.`;
  throw pulseError("CLI_COMMAND", message, { found: word, suggestion }, hint);
}
