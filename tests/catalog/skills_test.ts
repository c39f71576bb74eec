import assert from "node:assert/strict";
import { Pulse } from "../../lib/mod.ts";
import * as EMBEDDED from "../../skills/index.ts";
import { assertFails } from "../support/errors.ts";
import { examplePulse, filesIn, mentions, namesOf, overImports } from "./support.ts";

const pulse = await examplePulse();
const manifest = await pulse.manifest();
const skills = await Promise.all(
  (await pulse.listSkills()).map(({ name }) => pulse.getSkill(name)),
);
const everything = skills.map(({ body }) => body).join("\n");

const NAMES = `aggregation-guide attribute-composition cohort-schema-design compose-requests
  debugging-with-predict error-code-reference export-format-selection feature-engineering
  financial-cohorts getting-started grouper-design import-best-practices mcp-integration
  query-router-prompt regression-modeling request-recipes statistical-testing synthetic-data
  window-operations`.split(/\s+/);

/** Every `json` block of a skill is something that Pulse takes. Its keys tell what. */
function perform(block) {
  const request = overImports(block);
  if (Array.isArray(block)) {
    return pulse.import({ input: "examples/data/sales.csv", output: "typed.pulse", schema: block });
  }
  if (block.query) return pulse.ask(block.source ? block : request);
  if (block.requests) return pulse.compose(request);
  if (block.row_count) return pulse.synth({ spec: block, output: "drawn.pulse" });
  return block.fields ? pulse.facetSchema(request) : pulse.process(request);
}

Deno.test("the skills are the 19 of the folder, each named as its file", () => {
  const files = filesIn("skills/", ".md").sort();
  assert.deepEqual(namesOf(skills), NAMES);
  assert.deepEqual(files.map(([path]) => path), NAMES.map((name) => `skills/${name}.md`));
  assert.deepEqual(Object.values(EMBEDDED).sort(), files.map(([, text]) => text).sort());
  for (const [path, text] of files) assert.equal(`skills/${/^name: (.*)/m.exec(text)[1]}.md`, path);
});

Deno.test("each skill is described, short, and has its tables filled in", () => {
  for (const { name, description, type, applies_to, body } of skills) {
    assert.match(description, /^[A-Z].*\.$/);
    assert.match(type, /^(guide|reference)$/);
    for (const operation of applies_to) assert.match(operation, /^[a-z]+$/);
    assert.match(body, /^# /);
    assert.doesNotMatch(body, /<!--|undefined\b(?= \||`)/, name);
    assert.ok(body.length > 600 && body.length < 10_000, `${name} has ${body.length} characters`);
  }
});

for (const { name, body } of skills) {
  [...body.matchAll(/```json\n(.*?)```/gs)].forEach(([, text], index) => {
    Deno.test(`request ${index + 1} of the skill ${name} runs`, async () => {
      const block = JSON.parse(text);
      if (block._fails_with) return void await assertFails(() => perform(block), block._fails_with);
      const result = await perform(block);
      assert.deepEqual(result.warnings, []);
      assert.notEqual((result.process ?? result).data?.length, 0);
    });
  });
}

Deno.test("each form of question in the skill for ask is understood as written", async () => {
  const { body } = await pulse.getSkill("query-router-prompt");
  const questions = /```text\n(.*?)\n```/s.exec(body)[1].split("\n");
  assert.ok(questions.length > 10);
  for (const query of questions) {
    const { process, query_resolution, warnings } = await pulse.ask({ file: "sales.pulse", query });
    assert.deepEqual([query_resolution.confidence, warnings], [1, []], query);
    assert.ok((process.tests ?? process.regressions ?? process.data).length > 0, query);
  }
});

Deno.test("everything in the manifest is in a skill", () => {
  const lists = Object.entries(manifest).filter(([, list]) => typeof list[0] === "object");
  assert.equal(lists.length, 12);
  for (const [key, entries] of lists) {
    const names = entries.map(({ name, code }) => name ?? code);
    assert.deepEqual(names.filter((name) => !mentions(everything, name)), [], key);
  }
});

Deno.test("skills name no operator, code, tool or flag that does not exist", async () => {
  const known = JSON.stringify({ ...manifest, skills: [] }) +
    JSON.stringify(await pulse.lookupErrors()) +
    " PULSE_IMPORT PULSE_DATA_DIR PULSE_IMPORTS_DIR PULSE_IMPORT_TTL --help --json";
  const named = everything.match(/\b[A-Z]+(_[A-Z\d]+)+\b|\bpulse_[a-z_]+|--[a-z][a-z-]+/g);
  assert.deepEqual([...new Set(named)].filter((name) => !mentions(known, name)), []);
});

Deno.test("an unknown skill is refused with the nearest", async () => {
  await assertFails(() => new Pulse().getSkill("windows"), "SERVICE_VALIDATION", /did you mean/);
  await assertFails(() => new Pulse().getSkill("../deno.json"), "SERVICE_VALIDATION", /no skill/);
  await assertFails(() => new Pulse().getSkill(undefined), "SERVICE_VALIDATION", /must be text/);
});
