import assert from "node:assert/strict";
import native, { posix } from "node:path";
import { DiskFileSystem } from "../../lib/storage/disk-file-system.ts";
import * as paths from "../../lib/storage/paths.ts";
import * as own from "../../lib/storage/posix-path.ts";
import { temporaryFolder } from "../support/folders.ts";

/** Every path of up to `most` pieces. */
function pathsOf(pieces, most) {
  if (most === 0) return [""];
  return ["", ...pathsOf(pieces, most - 1).flatMap((path) => pieces.map((piece) => path + piece))];
}

function assertSame(actual, expected, names, cases) {
  for (const name of names) {
    for (const args of cases) {
      const found = actual[name](...args), wanted = expected[name](...args);
      if (found !== wanted) assert.equal(found, wanted, `${name} of ${JSON.stringify(args)}`);
    }
  }
}

const pairsOf = (list) => list.flatMap((first) => list.map((second) => [first, second]));

Deno.test("POSIX paths are those of node:path", { ignore: Deno.build.os === "windows" }, () => {
  const single = pathsOf(["/", ".", "a", "\\"], 7).map((path) => [path]);
  assertSame(own, posix, ["basename", "dirname", "isAbsolute", "join", "resolve"], single);
  const pairs = pairsOf(pathsOf(["/", ".", "../", "a", "a/"], 3));
  assertSame(own, posix, ["join", "resolve", "relative"], pairs);
  const triples = pairsOf(pathsOf(["/", "..", "é"], 2)).map(([a, b]) => [a, b, a]);
  assertSame(own, posix, ["join", "resolve"], [[], ...triples]);
});

Deno.test("paths are those of this system", () => {
  const pairs = pairsOf(["", "a/b", "..\\a", "C:\\a", "c:/A/b", "/a", "\\\\host\\share\\a"]);
  assertSame(paths, native, ["join", "resolve", "relative", "dirname", "isAbsolute"], pairs);
  assert.equal(paths.sep, native.sep);
});

Deno.test("a folder in place of a file gets a glob suggested", () => {
  using folder = temporaryFolder();
  Deno.mkdirSync(folder.at("parts"));
  assert.throws(
    () => new DiskFileSystem(folder.path).open("parts"),
    ({ diagnostics: [{ code, fixup }] }) =>
      code === "DATA_FILE" && /a glob such as ".*\/parts\/\*\.csv"/.test(fixup.hint),
  );
});
