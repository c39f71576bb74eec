import assert from "node:assert/strict";
import { casesIn, pulseWithTables } from "./cases.ts";
import { notation } from "./notation.ts";

const pulse = await pulseWithTables();

/** The meaning that Pulse finds. A refusal must run nothing, and offer a question that works. */
async function meaningOf(file, query) {
  const { errors: [error], predict, process, warnings, query_resolution, suggestions } = await pulse
    .ask({ file, query, on_invalid: "suggest" });
  if (error === undefined) {
    assert.ok(process, query);
    const assumed = warnings.some(({ code }) => code === "PULSE_QUERY_AMBIGUOUS");
    return { meaning: (assumed ? "~" : "") + notation(predict.request) };
  }
  if (error.code.startsWith("PULSE_QUERY_")) {
    assert.equal(process, undefined);
    assert.equal(query_resolution.confidence, 0);
    assert.ok(error.fixup.hint.includes(suggestions[0].proposed), query);
    assert.ok((await pulse.ask({ file, query: suggestions[0].proposed })).process, query);
  }
  return { meaning: error.code.replace("PULSE_QUERY_", ""), why: error.message };
}

function agrees(meaning, expected) {
  if (!expected.startsWith("?")) return meaning === expected;
  return ["UNRESOLVED", "AMBIGUOUS", expected.slice(1)].includes(meaning.replace(/^~/, ""));
}

for (const name of ["questions.txt", "fresh.txt", "scope.txt"]) {
  Deno.test(`each question in ${name} is resolved or refused as labelled`, async () => {
    const cases = casesIn(name), wrong = [];
    assert.ok(cases.length >= 80);
    for (const { file, query, expected } of cases) {
      const { meaning, why = "" } = await meaningOf(file, query).catch((error) => ({
        meaning: error.stack,
      }));
      if (!agrees(meaning, expected)) {
        wrong.push(`${query}\n  wanted ${expected}\n  found  ${meaning} ${why}`);
      }
    }
    assert.equal(wrong.length, 0, wrong.join("\n"));
  });
}
