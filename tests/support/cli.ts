import { fileURLToPath } from "node:url";
import { ISOLATION, PERMISSIONS } from "../../scripts/project.ts";

const MAIN = fileURLToPath(new URL("../../cli/main.ts", import.meta.url));

/**
 * The command line of the program under test: the executable `PULSE_TEST_EXECUTABLE`, or else the
 * bundle `PULSE_TEST_BUNDLE` or the source, with the permissions that the executable has.
 */
export function pulseCommand(args) {
  const executable = Deno.env.get("PULSE_TEST_EXECUTABLE");
  if (executable) return { command: executable, args };
  const bundle = Deno.env.get("PULSE_TEST_BUNDLE");
  const program = bundle ? [...ISOLATION, bundle] : [MAIN];
  return { command: Deno.execPath(), args: ["run", "-q", ...PERMISSIONS, ...program, ...args] };
}

/** Starts the real command in its own process. */
export function spawnPulse(given, { cwd = undefined, env = {} } = {}) {
  const { command, args } = pulseCommand(given);
  return new Deno.Command(command, {
    args,
    cwd,
    env: { NO_COLOR: "1", PULSE_DATA_DIR: "", ...env },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
}

/** Runs the command to its end. `stdin` is text or bytes. */
export async function runPulse(args, { stdin = "", ...options } = {}) {
  const child = spawnPulse(args, options);
  const fed = new Blob([stdin]).stream().pipeTo(child.stdin).catch(() => {});
  const { code, stdout, stderr } = await child.output();
  await fed;
  const decoder = new TextDecoder();
  return { code, bytes: stdout, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** Runs the command with `--json`, and returns its envelope with the exit code. */
export async function pulseEnvelope(args, options = {}) {
  const { code, stdout } = await runPulse([...args, "--json"], options);
  return { code, ...JSON.parse(stdout) };
}
