/** Runs the `sh` and `ts` blocks of every page, and checks its requests and its links. */

import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { requestShape } from "../../lib/request/request.ts";
import { checkShape } from "../../lib/request/shape.ts";
import { Pulse } from "../../lib/mod.ts";
import { filesIn, ROOT } from "../../scripts/project.ts";
import { pulseCommand } from "../support/cli.ts";
import { temporaryFolder } from "../support/folders.ts";

const PAGES = [join(ROOT, "README.md"), ...filesIn(join(ROOT, "docs"))];
const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** Neighbours in one language are run by one process. */
function passagesOf(page) {
  const passages = [];
  for (const [, language, code] of page.matchAll(/^```(sh|ts|json)\n([^]*?)^```$/gm)) {
    if (passages.at(-1)?.language !== language) passages.push({ language, blocks: [] });
    passages.at(-1).blocks.push(code);
  }
  return passages;
}

async function assertSucceeds(command, args, folder) {
  const env = { NO_COLOR: "1", PULSE_DATA_DIR: "", HOME: folder.path, DENO_DIR: await denoDir };
  const options = { args, cwd: folder.path, env, stdin: "null", stdout: "null" };
  const { success, stderr } = await new Deno.Command(command, options).output();
  assert.ok(success, new TextDecoder().decode(stderr));
}

const denoDir = new Deno.Command(Deno.execPath(), { args: ["info", "--json"] }).output()
  .then(({ stdout }) => JSON.parse(new TextDecoder().decode(stdout)).denoDir);

const RUNNERS = {
  sh(blocks, folder) {
    const { command, args } = pulseCommand([]);
    const pulse = `pulse() { ${[command, ...args].map(quoted).join(" ")} "$@"; }`;
    return assertSucceeds("bash", ["-e", "-c", [pulse, ...blocks].join("\n")], folder);
  },
  ts(blocks, folder) {
    blocks.forEach((code, index) => Deno.writeTextFileSync(folder.at(`block-${index}.ts`), code));
    const main = blocks.map((_, index) => `await import("./block-${index}.ts");`).join("\n");
    Deno.writeTextFileSync(folder.at("blocks.ts"), main);
    const args = ["run", "-A", "-q", "--config", join(ROOT, "deno.json"), "blocks.ts"];
    return assertSucceeds(Deno.execPath(), args, folder);
  },
  async json(blocks, folder) {
    for (const request of blocks.filter((code) => /^\{\s*"cohort"/.test(code)).map(JSON.parse)) {
      checkShape(requestShape, request);
      if (!JSON.stringify(request.cohort).includes("examples/data/")) continue;
      await new Pulse({ dataDir: folder.path }).process(request);
    }
  },
};

for (const path of PAGES) {
  Deno.test(`${relative(ROOT, path)} holds`, { ignore: Deno.build.os === "windows" }, async () => {
    const page = Deno.readTextFileSync(path);
    for (const [, target] of page.matchAll(/\]\((?!\w+:)([\w./-]+)(?:#[\w-]+)?\)/g)) {
      assert.ok(existsSync(join(dirname(path), target)), `the link to ${target} leads nowhere`);
    }
    using folder = temporaryFolder();
    cpSync(join(ROOT, "examples"), folder.at("examples"), { recursive: true });
    for (const { language, blocks } of passagesOf(page)) await RUNNERS[language](blocks, folder);
  });
}
