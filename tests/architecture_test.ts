import assert from "node:assert/strict";
import { dirname, join, relative, resolve, sep } from "node:path";
import { filesIn, ROOT } from "../scripts/project.ts";

/** A folder imports from its own row and those above. `.` is the files at the top of `lib/`. */
const ROWS = [
  ["errors"],
  ["column", "storage", "stats", "wasm"],
  ["compute", "threads"],
  ["codec", "formats", "request", "expression"],
  ["ingest", "operators"],
  ["plan"],
  ["engine"],
  ["ask", "synth", "catalog"],
  ["."],
  ["frame", "mcp"],
];
const LIB = join(ROOT, "lib");

function importsIn(folder) {
  return filesIn(folder).filter((path) => path.endsWith(".ts")).flatMap(
    (path) => {
      const code = Deno.readTextFileSync(path).replace(/\/\*\*[^]*?\*\//g, "");
      const found = code.matchAll(
        /(?:^(?:import|export|\})[^"\n]* from |^import |import\(\s*)"(.+?)"/gm,
      );
      return [...found].map(([, specifier]) => ({ path, specifier }));
    },
  );
}

function rowOf(path) {
  const [first, ...rest] = relative(LIB, path).split(sep);
  const row = ROWS.findIndex((names) => names.includes(rest.length > 0 ? first : "."));
  assert.ok(row >= 0, `${path} is in no row`);
  return row;
}

Deno.test("in the library, imports go one way", () => {
  const local = importsIn(LIB).filter(({ path, specifier }) =>
    specifier.startsWith(".") &&
    resolve(dirname(path), specifier).startsWith(LIB)
  );
  assert.ok(local.length > 1000);
  const upward = local.filter(({ path, specifier }) =>
    rowOf(resolve(dirname(path), specifier)) > rowOf(path)
  );
  assert.deepEqual(upward, []);
});

Deno.test("the CLI reaches the library only through its package", () => {
  const cli = join(ROOT, "cli");
  const outside = importsIn(cli).filter(({ path, specifier }) =>
    specifier.startsWith(".") &&
    !resolve(dirname(path), specifier).startsWith(cli)
  );
  assert.deepEqual(outside, []);
});
