/**
 * `deno task install` puts a `pulse` in `$DENO_INSTALL_ROOT/bin`. It starts a bundle and a copy of
 * this Deno that lie in `$DENO_INSTALL_ROOT/pulse-app`, so it outlives the checkout and npm's cache.
 */

import { cpSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { basename, delimiter, join, resolve } from "node:path";
import { MAIN, temporaryBundle } from "./bundle.ts";
import { ISOLATION, PERMISSIONS } from "./project.ts";

const SETTINGS = ["DENO_NO_UPDATE_CHECK=1", "DENO_NO_PACKAGE_JSON=1"];

function launcher(runtime: string, main: string): string {
  const flags = ["run", "--quiet", ...ISOLATION, ...PERMISSIONS].join(" ");
  if (Deno.build.os === "windows") {
    const quote = (path: string): string => `"${path.replaceAll("%", "%%")}"`;
    const start = `${quote(runtime)} ${flags} ${quote(main)} %*`;
    return ["@echo off", "setlocal", ...SETTINGS.map((s) => `set ${s}`), start, ""].join("\r\n");
  }
  const quote = (path: string): string => `'${path.replaceAll("'", "'\\''")}'`;
  return `#!/bin/sh\n${SETTINGS.join(" ")} exec ${quote(runtime)} ${flags} ${quote(main)} "$@"\n`;
}

const root = resolve(Deno.env.get("DENO_INSTALL_ROOT") || join(homedir(), ".deno"));
const home = join(root, "pulse-app"), bin = join(root, "bin"), runtime = basename(Deno.execPath());
const command = join(bin, Deno.build.os === "windows" ? "pulse.cmd" : "pulse");

using bundle = temporaryBundle();
// An earlier installation is replaced only once the new one is whole.
const next = `${home}.new`;
rmSync(next, { recursive: true, force: true });
cpSync(bundle.folder, next, { recursive: true });
Deno.copyFileSync(Deno.execPath(), join(next, runtime));
rmSync(home, { recursive: true, force: true });
Deno.renameSync(next, home);
Deno.mkdirSync(bin, { recursive: true });
rmSync(command, { force: true });
Deno.writeTextFileSync(command, launcher(join(home, runtime), join(home, MAIN)), { mode: 0o755 });

console.log(`Installed ${command}`);
if (!Deno.env.get("PATH")?.split(delimiter).includes(bin)) console.log(`Add ${bin} to your PATH.`);
