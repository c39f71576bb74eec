import * as DATA_SETS from "../../examples/data/index.ts";
import { MemoryFileSystem, Pulse } from "../../lib/mod.ts";
import { REPOSITORY } from "./generated.ts";

/** A `Pulse` over the example data, which it has both as CSV and imported. */
export async function examplePulse() {
  const fs = new MemoryFileSystem(), pulse = new Pulse({ fs, workers: 1 });
  for (const [name, text] of Object.entries(DATA_SETS)) {
    const input = `examples/data/${name}.csv`;
    fs.write(input, text);
    const { warnings } = await pulse.import({ input, output: `${name}.pulse` });
    if (warnings.length > 0) throw new Error(`${input}: ${warnings[0].message}`);
  }
  return pulse;
}

/** The same request over the imported files. */
export function overImports(request) {
  return JSON.parse(JSON.stringify(request).replace(/examples\/data\/(\w+)\.csv/g, "$1.pulse"));
}

/** The files below a folder of the repository that have this ending, as `[path, text]`. */
export function filesIn(folder, ending) {
  return [...Deno.readDirSync(new URL(folder, REPOSITORY))].flatMap(({ name, isDirectory }) => {
    const path = `${folder}${name}`;
    if (isDirectory) return filesIn(`${path}/`, ending);
    return name.endsWith(ending) ? [[path, Deno.readTextFileSync(new URL(path, REPOSITORY))]] : [];
  });
}

export function namesOf(entries) {
  return entries.map(({ name }) => name);
}

/** Whether `text` has `name` as a whole word, so that AGG_MODE_COUNT does not pass for AGG_MODE. */
export function mentions(text, name) {
  return new RegExp(`(?<![\\w-])${name}(?![\\w-])`).test(text);
}
