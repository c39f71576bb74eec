/** Commands as data, from which the parser, the help and the completions are derived. */

import type { CallOptions, Diagnostic, FieldInfo, Pulse, PulseOptions, Response } from "@pulse/lib";
import type { Display, OutputFormat } from "./output/display.ts";

/** A flag's key gives its name: `sampleRows` is `--sample-rows`. */
export interface Flag {
  /** A `list` is text that may be given more than once; a `count` is a whole number. */
  readonly type: "switch" | "text" | "list" | "count";
  readonly description: string;
  /** The one letter of its short form. */
  readonly short?: string;
  /** What the help calls its value. */
  readonly value?: string;
  readonly required?: true;
  readonly choices?: readonly string[];
}

export type Flags = Readonly<Record<string, Flag>>;

type ValueOf<F extends Flag> = F extends { choices: readonly (infer Choice)[] } ? Choice
  : { switch: boolean; text: string; list: string[]; count: number }[F["type"]];

export type FlagValues<F extends Flags> = {
  readonly [Key in keyof F]: F[Key] extends { required: true } ? ValueOf<F[Key]>
    : ValueOf<F[Key]> | undefined;
};

export interface Invocation<F extends Flags> {
  readonly flags: FlagValues<F> & { readonly json?: boolean };
  readonly args: readonly string[];
  readonly pulse: Pulse;
  readonly call: CallOptions;
  /** What `pulse` was made with. */
  readonly settings: PulseOptions;
  /** How the outcome will be printed. */
  readonly display: Display;
}

/** What a command found. */
export interface Outcome {
  /** The envelope's `data`, and without `--json` what is printed unless there are `lines`. */
  readonly data: unknown;
  readonly warnings: readonly Diagnostic[];
  readonly errors?: readonly Diagnostic[];
  /** The text form. Control characters in a line are escaped when it is printed. */
  readonly lines?: Iterable<string>;
  /** What `--json` prints in place of the envelope. */
  readonly document?: unknown;
  /** Its JSON is printed on one line, for a reader that pays for every character. */
  readonly compact?: boolean;
  /** The rows, tests and regressions in `data`, for a terminal and for `--format`. */
  readonly response?: Partial<Response>;
  /** The columns of the `response`, in order. Without them, they are read off its first row. */
  readonly columns?: readonly FieldInfo[];
  /** Lines for a person, which stand above the `response` on a terminal. */
  readonly preface?: readonly string[];
  /** Lines laid out for the screen, in place of `lines`. Users' text in them is escaped already. */
  readonly layout?: () => Promise<Iterable<string>>;
}

export interface Command<F extends Flags = Flags> {
  readonly name: string;
  readonly description: string;
  readonly example: string;
  /** The required positional arguments, by name, with their descriptions. */
  readonly args?: Readonly<Record<string, string>>;
  /** All that its one argument may be, for the completions. */
  names?(pulse: Pulse): Promise<readonly string[]>;
  /** Every command also takes `--json` and `--workers`. */
  readonly flags: F;
  /** Its outcome has a `response`, so it takes `--format`. */
  readonly tabular?: true;
  /** What `--format` may name, if not every format. */
  readonly formats?: readonly OutputFormat[];
  /** It serves until it is stopped and has standard output to itself, so it shows no progress. */
  readonly server?: true;
  run(invocation: Invocation<F>): Promise<Outcome>;
}

/** Commands under one name. With a `main` command, the name alone runs that. */
export interface CommandGroup {
  readonly name: string;
  readonly description: string;
  readonly main?: Command;
  readonly commands: readonly (Command | CommandGroup)[];
}

export function defineCommand<const F extends Flags>(command: Command<F>): Command {
  return command as unknown as Command;
}
