import { MemoryFileSystem, Pulse } from "../../lib/mod.ts";

const FOLDER = new URL("../cases/ask/", import.meta.url);
const TABLES = {
  sales: new URL("../../examples/data/sales.csv", import.meta.url),
  diners: new URL("diners.csv", FOLDER),
  rides: new URL("rides.csv", FOLDER),
  awkward: new URL("awkward.csv", FOLDER),
  skies: new URL("skies.csv", FOLDER),
};

/** A `Pulse` in memory with each table as `<name>.csv`, and imported as `<name>.pulse`. */
export async function pulseWithTables() {
  const fs = new MemoryFileSystem(), pulse = new Pulse({ fs });
  for (const [name, url] of Object.entries(TABLES)) {
    fs.write(`${name}.csv`, Deno.readFileSync(url));
    await pulse.import({ input: `${name}.csv`, output: `${name}.pulse` });
  }
  return pulse;
}

/** The lines of a file of cases, each as `{ file, query, expected }`. */
export function casesIn(name) {
  let file;
  return Deno.readTextFileSync(new URL(name, FOLDER)).split("\n").flatMap((line) => {
    if (line.startsWith("[")) file = line.slice(1, -1).replace(".csv", ".pulse");
    const [query, expected] = line.split(" => ");
    return line.startsWith("#") || expected === undefined ? [] : [{ file, query, expected }];
  });
}
