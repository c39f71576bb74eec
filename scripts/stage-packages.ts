/**
 * `deno task stage [FOLDER]` makes the workspace that is published. JSR takes no text imports and
 * no files from outside a package, so skills and examples are written into the code here.
 */

import { cpSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { filesIn, ROOT } from "./project.ts";

const PACKAGES = ["lib", "cli"];
/** An import of one of the lists of embedded texts, which lie outside the packages. */
const LIST_IMPORT = /^import \* as \w+ from "((?:\.\.\/)+(?:skills|examples)\/[^"]+)";$/m;

async function stageEmbedded(source: string, staged: string): Promise<void> {
  const code = Deno.readTextFileSync(source), specifier = LIST_IMPORT.exec(code)?.[1];
  if (specifier === undefined) return;
  const texts = await import(pathToFileURL(resolve(dirname(source), specifier)).href);
  const constants = Object.entries(texts)
    .map(([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};\n`);
  const inlined = staged.replace(/\.ts$/, ".embedded.ts");
  Deno.writeTextFileSync(inlined, constants.join(""));
  Deno.writeTextFileSync(
    staged,
    code.replace(specifier, `./${relative(dirname(staged), inlined)}`),
  );
}

// Outside the checkout by default: Deno publishes nothing that git ignores.
const folder = resolve(Deno.args[0] ?? Deno.makeTempDirSync({ prefix: "pulse-packages-" }));
for (const name of PACKAGES) {
  const home = join(ROOT, name), staged = join(folder, name);
  cpSync(home, staged, { recursive: true });
  cpSync(join(ROOT, "LICENSE"), join(staged, "LICENSE"));
  for (const source of filesIn(home)) {
    await stageEmbedded(source, join(staged, relative(home, source)));
  }
}
const workspace = { workspace: PACKAGES.map((name) => `./${name}`) };
Deno.writeTextFileSync(join(folder, "deno.json"), JSON.stringify(workspace));
console.log(`Staged ${folder}`);
