import { type CallOptions, Pulse } from "@pulse/lib";
import { toPulseError } from "@pulse/lib/internal";
import type { Outcome } from "./command.ts";
import { ROOT } from "./commands/root.ts";
import { chooseDisplay, type Display, plainDisplay } from "./output/display.ts";
import { ProgressBar } from "./output/progress.ts";
import { report } from "./output/report.ts";
import {
  interruptStreamsOn,
  onTerminalOutput,
  printToStderr,
  readerHasGone,
} from "./output/streams.ts";
import { terminalColumns } from "./output/text/screen.ts";
import { type CommandLine, parseArguments } from "./parse-arguments.ts";
import { VERSION } from "./version.ts";

function failure(error: unknown): Outcome {
  return { data: null, warnings: [], errors: toPulseError(error).diagnostics };
}

function progressBar(): ProgressBar | undefined {
  if (!Deno.stderr.isTerminal() || Deno.env.get("TERM") === "dumb") return undefined;
  const now = (): number => performance.now();
  const bar = new ProgressBar({ write: printToStderr, columns: terminalColumns, now });
  onTerminalOutput(bar.end);
  globalThis.addEventListener("unload", bar.end);
  return bar;
}

async function perform(
  { command, flags, args }: CommandLine,
  display: Display,
  signal: AbortSignal,
): Promise<Outcome> {
  const settings = {
    workers: flags.workers as number | undefined,
    disableDefaults: flags.noDefaults === true,
  };
  const bar = command.server ? undefined : progressBar();
  const call: CallOptions = { signal, onProgress: bar?.update };
  try {
    return await command.run({ flags, args, pulse: new Pulse(settings), call, settings, display });
  } finally {
    bar?.end();
  }
}

/** What a command line comes to, and how to print that. */
async function settle(argv: string[], signal: AbortSignal): Promise<[Outcome, Display]> {
  let display = plainDisplay(argv.includes("--json"));
  const text = (lines: string[]): [Outcome, Display] => [
    { data: null, warnings: [], lines },
    plainDisplay(false),
  ];
  try {
    const parsed = parseArguments(ROOT, argv);
    if ("version" in parsed) return text([VERSION]);
    if ("help" in parsed) {
      const { helpLines } = await import("./help.ts");
      return text(helpLines(parsed.help, Deno.stdout.isTerminal() ? terminalColumns() : Infinity));
    }
    const { command, flags } = parsed;
    display = command.tabular
      ? chooseDisplay(flags, Deno.stdout.isTerminal())
      : plainDisplay(flags.json === true);
    return [await perform(parsed, display, signal), display];
  } catch (error) {
    return [failure(error), display];
  }
}

/** Runs one command line, and returns its exit code. */
export async function run(argv: string[], signal: AbortSignal): Promise<number> {
  interruptStreamsOn(signal);
  const [outcome, display] = await settle(argv, signal);
  if (readerHasGone()) return 0;
  try {
    await report(outcome, display);
  } catch (error) {
    if (!readerHasGone()) {
      await report(failure(error), plainDisplay(false));
      return 1;
    }
  }
  return outcome.errors?.length ? 1 : 0;
}
