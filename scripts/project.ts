/** What the build scripts share. */

import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("..", import.meta.url));
export const DIST: string = join(ROOT, "dist");

/** All that `pulse` may do. It has no network, no subprocesses and no native libraries. */
export const PERMISSIONS: readonly string[] = [
  "--allow-read",
  "--allow-write",
  "--allow-env",
  "--allow-sys",
  "--deny-import",
  "--no-prompt",
];

/** Keeps a bundle from reading the configuration of the folder that it is run in. */
export const ISOLATION: readonly string[] = ["--no-config", "--no-npm", "--no-remote"];

/** Runs this Deno, and returns what it printed. A failure is shown, and ends the script. */
export function deno(args: readonly string[], options: Deno.CommandOptions = {}): string {
  const command = new Deno.Command(Deno.execPath(), { cwd: ROOT, ...options, args: [...args] });
  const { success, stdout, stderr } = command.outputSync(), decoder = new TextDecoder();
  const printed = decoder.decode(stdout) + decoder.decode(stderr);
  if (success) return printed;
  console.error(`${printed}\n\`deno ${args[0]}\` failed.`);
  Deno.exit(1);
}

/** The paths of the files in a folder, at any depth. */
export function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(join(folder, name)) : [join(folder, name)]
  );
}
