import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../../cli/main.ts", import.meta.url));

/** Starts the real command in its own process. */
export function spawnPulse(args, { cwd = undefined, env = {} } = {}) {
  return new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "-q", MAIN, ...args],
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
