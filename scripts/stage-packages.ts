/**
 * `deno task stage [FOLDER]` makes the workspace that is published. JSR takes no text imports and
 * no files from outside a package, so skills and examples are written into the code here.
 */

import { cpSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { filesIn, ROOT } from "./project.ts";

const PACKAGES = ["lib", "cli"];
const EMBEDDING = /^import (\w+) from\s+"([^"]+)" with \{\s*type: "(text|json)",?\s*\};$/gm;

function inline(source: string, home: string): string {
  const code = Deno.readTextFileSync(source);
  return code.replace(EMBEDDING, (statement, name: string, specifier: string, type: string) => {
    const path = resolve(dirname(source), specifier);
    if (type === "json" && !relative(home, path).startsWith("..")) return statement;
    const text = JSON.stringify(Deno.readTextFileSync(path));
    return `const ${name} = ${type === "json" ? `JSON.parse(${text})` : text};`;
  });
}

// Outside the checkout by default: Deno publishes nothing that git ignores.
const folder = resolve(Deno.args[0] ?? Deno.makeTempDirSync({ prefix: "pulse-packages-" }));
for (const name of PACKAGES) {
  const home = join(ROOT, name), staged = join(folder, name);
  cpSync(home, staged, { recursive: true });
  cpSync(join(ROOT, "LICENSE"), join(staged, "LICENSE"));
  for (const source of filesIn(home).filter((path) => path.endsWith(".ts"))) {
    Deno.writeTextFileSync(join(staged, relative(home, source)), inline(source, home));
  }
}
const workspace = { workspace: PACKAGES.map((name) => `./${name}`) };
Deno.writeTextFileSync(join(folder, "deno.json"), JSON.stringify(workspace));
console.log(`Staged ${folder}`);
