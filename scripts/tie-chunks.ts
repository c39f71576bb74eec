/**
 * The bundler makes a chunk for each set of `import()` targets that share code, so a query would
 * load about 70, and each costs start-up time. It has no setting for that. But chunks that are
 * always imported together become one when they are bundled again.
 */

import { dirname, join, relative, resolve } from "node:path";
import { filesIn } from "./project.ts";

const STATIC_IMPORT = /\b(?:from|import)"(\.\.?\/[^"]+\.js)"/g;

/** Makes whatever imports a chunk import all that the same `hotModules` need. */
export function tieChunks(folder: string, hotModules: readonly string[]): void {
  const files = filesIn(folder).filter((path) => path.endsWith(".js")).sort();
  const imports = new Map(files.map((path) => [path, importsOf(path)]));
  const needs = hotModules.map((path) => {
    const needed = new Set(imports.get(path));
    for (const chunk of needed) imports.get(chunk)!.forEach((next) => needed.add(next));
    return needed;
  });
  const tieOf = (chunk: string): string | undefined => {
    const users = needs.flatMap((needed, index) => needed.has(chunk) ? [index] : []);
    return users.length > 0 ? join(folder, `tie-${users.join("-")}.js`) : undefined;
  };
  for (const [tie, chunks] of Map.groupBy(files, tieOf)) {
    if (tie) Deno.writeTextFileSync(tie, importing(tie, chunks));
  }
  for (const path of files) {
    // A chunk that imported its own tie would be in a cycle, and could run too late.
    const ties = imports.get(path)!.flatMap((chunk) => tieOf(chunk) ?? [])
      .filter((tie) => tie !== tieOf(path));
    Deno.writeTextFileSync(path, importing(path, [...new Set(ties)]) + Deno.readTextFileSync(path));
  }
}

function importsOf(path: string): string[] {
  return [...Deno.readTextFileSync(path).matchAll(STATIC_IMPORT)]
    .map(([, address]) => resolve(dirname(path), address));
}

function importing(from: string, paths: readonly string[]): string {
  return paths.map((path) =>
    `import ${JSON.stringify(`./${relative(dirname(from), path).replaceAll("\\", "/")}`)};`
  ).join("");
}
