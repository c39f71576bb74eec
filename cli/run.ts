import { Pulse } from "@pulse/lib";
import { toPulseError } from "@pulse/lib/internal";
import type { Outcome } from "./command.ts";
import { ROOT } from "./commands/root.ts";
import manifest from "./deno.json" with { type: "json" };
import { report } from "./output/report.ts";
import { print, readerHasGone } from "./output/streams.ts";
import { parseArguments } from "./parse-arguments.ts";

function failure(error: unknown): Outcome {
  return { data: null, warnings: [], errors: toPulseError(error).diagnostics };
}

async function perform(argv: string[], signal: AbortSignal): Promise<Outcome | undefined> {
  const parsed = parseArguments(ROOT, manifest.version, argv);
  if ("text" in parsed) return void await print([parsed.text]);
  const { command, flags, args } = parsed;
  const pulse = new Pulse({
    workers: flags.workers as number | undefined,
    disableDefaults: flags.noDefaults === true,
  });
  return await command.run({ flags, args, pulse, call: { signal } });
}

/** Runs one command line, and returns its exit code. */
export async function run(argv: string[], signal: AbortSignal): Promise<number> {
  const outcome = await perform(argv, signal).catch(failure);
  if (outcome === undefined || readerHasGone()) return 0;
  try {
    await report(outcome, argv.includes("--json"));
  } catch (error) {
    if (!readerHasGone()) {
      await report(failure(error), false);
      return 1;
    }
  }
  return outcome.errors?.length ? 1 : 0;
}
