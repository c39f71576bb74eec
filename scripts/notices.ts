/** The licences of the npm packages that a bundle is made from. */

import { join } from "node:path";
import { deno } from "./project.ts";

const LICENCE_FILE = /^(licen[cs]e|copying|notice)\b/i;
const RULE = `\n\n${"=".repeat(80)}\n\n`;

interface Graph {
  readonly modules: readonly { readonly npmPackage?: string }[];
  readonly npmPackages: Record<string, { dependencies: string[]; localPath: string }>;
}

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly author?: string | { readonly name: string };
}

/** Of the packages that `entry` imports, and of all that those depend on. */
export function noticesFor(entry: string): string {
  const { modules, npmPackages }: Graph = JSON.parse(deno(["info", "--quiet", "--json", entry]));
  const used = new Set(modules.flatMap(({ npmPackage }) => npmPackage ?? []));
  for (const id of used) npmPackages[id].dependencies.forEach((next) => used.add(next));
  const notices = [...used].sort().map((id) => noticeOf(npmPackages[id].localPath));
  return ["Pulse is built with these packages, and may hold code of each.", ...notices].join(RULE) +
    "\n";
}

function noticeOf(folder: string): string {
  const read = (name: string): string => Deno.readTextFileSync(join(folder, name)).trim();
  const manifest: Manifest = JSON.parse(read("package.json"));
  const { name, version, license = "no licence declared", author = "not named" } = manifest;
  const texts = [...Deno.readDirSync(folder)]
    .filter((entry) => entry.isFile && LICENCE_FILE.test(entry.name))
    .map((entry) => entry.name).sort().map(read);
  const by = typeof author === "object" ? author.name : author;
  const body = texts.join("\n\n") || `The package holds no licence file. Its author is ${by}.`;
  return `${name} ${version} (${license})\n\n${body}`;
}
