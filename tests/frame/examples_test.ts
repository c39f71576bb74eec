/** Runs every example in the comments of `lib/frame/` and on its manual page. */

import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { filesIn, ROOT } from "../../scripts/project.ts";
import { temporaryFolder } from "../support/folders.ts";

function examplesIn(path) {
  const text = Deno.readTextFileSync(path);
  const plain = path.endsWith(".ts") ? text.replace(/^ *\*(?: |$)/gm, "") : text;
  return [...plain.matchAll(/^```ts\n([^]*?)^```$/gm)].map(([, code]) => code);
}

Deno.test("every documented example holds", async () => {
  const comments = filesIn(join(ROOT, "lib", "frame")).flatMap(examplesIn);
  const page = examplesIn(join(ROOT, "docs", "frame.md"));
  assert.ok(comments.length >= 10 && page.length >= 5);
  using folder = temporaryFolder();
  cpSync(join(ROOT, "examples", "data"), folder.at("examples/data"), { recursive: true });
  const imports = [...comments, ...page].map((code, index) => {
    assert.match(code, /assert\./);
    Deno.writeTextFileSync(folder.at(`example-${index}.ts`), code);
    return `await import("./example-${index}.ts");`;
  });
  Deno.writeTextFileSync(folder.at("all.ts"), imports.join("\n"));
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "-q", "--config", join(ROOT, "deno.json"), "all.ts"],
    cwd: folder.path,
    env: { PULSE_DATA_DIR: "" },
  }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
});
