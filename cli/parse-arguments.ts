import { Command as Parser, CommanderError, InvalidArgumentError, Option } from "commander";
import { didYouMean, MAX_WORKERS, nearest, pulseError, quote } from "@pulse/lib/internal";
import type { Command, CommandGroup, Flag, Flags, Invocation } from "./command.ts";

/** A command to run, or text to print such as the help. */
export type Parsed =
  | {
    readonly command: Command;
    readonly flags: Invocation<Flags>["flags"];
    readonly args: string[];
  }
  | { readonly text: string };

const COMMON_FLAGS: Flags = {
  json: { type: "switch", description: "print one JSON envelope" },
  workers: {
    type: "count",
    value: "n",
    description: `threads to use, 1 to ${MAX_WORKERS} (default: by the size of the input)`,
  },
};

export function parseArguments(root: CommandGroup, version: string, argv: string[]): Parsed {
  refuseUnknownCommand(root, argv);
  let parsed: Parsed | undefined;
  let text = "";
  const write = (piece: string): void => void (text += piece);
  const parser = new Parser(root.name).version(`${root.name} ${version}`)
    .enablePositionalOptions().exitOverride()
    .configureOutput({ writeOut: write, writeErr: write, outputError: () => {} });
  declare(parser, root, (found) => parsed = found);
  try {
    parser.parse(argv.length === 0 ? ["--help"] : argv, { from: "user" });
    return parsed!;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return { text };
    if (error.code === "commander.help") {
      const message = `\`${root.name} ${argv.join(" ")}\` needs a subcommand`;
      throw pulseError("CLI_COMMAND", message, {}, "Add --help to list them.");
    }
    const code = error.code === "commander.unknownCommand" ? "CLI_COMMAND" : "CLI_INPUT";
    throw pulseError(code, error.message.replace(/^error: /, "").replace(/\n/g, " "));
  }
}

function refuseUnknownCommand(group: CommandGroup, [word, ...rest]: string[]): void {
  if (word === undefined || word.startsWith("-")) return;
  const child = group.commands.find(({ name }) => name === word);
  if (child) return "commands" in child ? refuseUnknownCommand(child, rest) : undefined;
  if (group.main?.args) return;
  const suggestion = nearest(word, group.commands.map(({ name }) => name));
  const message = `there is no command ${quote(word)}${didYouMean(suggestion)}`;
  throw pulseError("CLI_COMMAND", message, { found: word, suggestion });
}

function declare(parser: Parser, node: Command | CommandGroup, found: (p: Parsed) => void): void {
  parser.description(node.description);
  const command = "commands" in node ? node.main : node;
  if ("commands" in node) {
    for (const child of node.commands) declare(parser.command(child.name), child, found);
  }
  if (command === undefined) return;
  for (const [name, description] of Object.entries(command.args ?? {})) {
    parser.argument(`<${name}>`, description);
  }
  for (const [key, flag] of Object.entries({ ...command.flags, ...COMMON_FLAGS })) {
    parser.addOption(optionOf(key, flag));
  }
  parser.addHelpText("after", `\nExample:\n  ${command.example}`);
  parser.action(() => found({ command, flags: parser.opts(), args: parser.args }));
}

function optionOf(key: string, flag: Flag): Option {
  const long = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const value = flag.type === "switch" ? "" : ` <${flag.value ?? "value"}>`;
  const option = new Option(
    `${flag.short ? `-${flag.short}, ` : ""}${long}${value}`,
    flag.description,
  );
  // `--no-header` is a switch of its own, not the reverse of a `--header`.
  option.negate = false;
  if (flag.choices) option.choices(flag.choices);
  if (flag.type === "count") option.argParser(parseCount);
  if (flag.type === "list") option.argParser((item, items: string[] = []) => [...items, item]);
  return option.makeOptionMandatory(flag.required === true);
}

function parseCount(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number.");
}
