import assert from "node:assert/strict";
import * as fc from "fast-check";
import { streamOf } from "../../../lib/column/table.ts";
import { responsesCells } from "../../../lib/formats/responses/read.ts";
import { writeResponses } from "../../../lib/formats/responses/write.ts";
import { validatePulse } from "../../../lib/responses.ts";
import { assertFails } from "../../support/errors.ts";
import { tableOf } from "../../support/tables.ts";
import { assertNoCrash, fileOf, mutated, pushedBy, writtenBy } from "../cells.ts";

function read(value, options = {}) {
  const text = typeof value === "string" ? value : JSON.stringify(value, null, 1);
  return pushedBy(responsesCells(fileOf(text), options, options.window), options);
}

const write = (columns, options = {}) =>
  writtenBy((sink, warn) => writeResponses(streamOf(tableOf(columns)), sink, options, warn));

const trip = {
  responses: [["META", "city", "days"], ["Moss", "3"], ["Lima", ""], ["META", "total"], [8]],
  prompt: "trip",
};
const state = { prompt: "state", responses: ["booked"], trivalence: "Y" };

Deno.test("the first section is read, with a warning that lists the rest", async () => {
  for (const window of [undefined, 5]) {
    const { names, rows, warnings } = await read(trip, { window });
    assert.deepEqual([names, rows], [["city", "days"], [["?Moss", "?3"], ["?Lima", null]]]);
    assert.match(warnings[0].message, /2 sections: 1 \("trip": "city" and "days"\) and 2/);
  }
});

Deno.test("a section is chosen by number or prompt, in any container", async () => {
  const lines = `${JSON.stringify(trip)}\n${JSON.stringify(state)}\n`;
  for (const file of [[trip, state], { intention: "go", pulses: [trip, state] }, lines]) {
    const second = await read(file, { section: "2" }),
      named = await read(file, { section: "state" });
    assert.deepEqual([second.names, second.rows, second.warnings], [["total"], [["#8"]], []]);
    assert.deepEqual([named.names, named.rows], [["state"], [["?booked"]]]);
  }
  assert.deepEqual((await read(trip.responses, { section: 2 })).rows, [["#8"]]);
  const code = "PULSE_FORMAT_TABLE_UNKNOWN";
  await assertFails(() => read(trip, { section: 3 }), code, /names no section/);
  await assertFails(() => read(trip, { section: "trip" }), code, /more than one/);
});

Deno.test("a broken rule is named with its line", async () => {
  const cases = [
    [{ responses: [["x"], ["META", "a"]] }, /line 3: the first of several .* META row/],
    [{ responses: ["a", "b"] }, /line 4: the first of several/],
    [{ responses: [["META"]] }, /names no fields/],
    [{ responses: [["META", 1]] }, /must be strings/],
    [{ responses: 1 }, /must be a list/],
    [[{ a: 1 }], /no pulse has any "responses"/],
  ];
  for (const [file, cause] of cases) {
    await assertFails(() => read(file), "PULSE_RESPONSES_INVALID", cause);
  }
  await assertFails(() => read("// note\n{}"), "DATA_PARSE", /line 1, column 1.*"\/\/ note"/);
  const ragged = '[["META","a","b"],\n["1"],\n"x",\n["2","3"]]';
  await assertFails(() => read(ragged), "PULSE_IMPORT_ROW_ERROR", /line 2 .* 1 value.* 2 fields/);
  const { rows, rejected } = await read(ragged, { skip: true });
  assert.deepEqual([rows, rejected], [[["?2", "?3"]], [2, 3]]);
});

Deno.test("an export is a valid pulse of strings", async () => {
  const { text, warnings } = await write([
    { name: "n", type: "nullable_u8", cells: [1, null] },
    { name: "s", type: "categorical_u8", cells: ["META", ""] },
    { name: "d", type: "date", cells: [0, 365] },
  ], { prompt: "é" });
  assert.deepEqual(JSON.parse(text), {
    prompt: "é",
    trivalence: "UN",
    responses: [["META", "n", "s", "d"], ["1", "META", "1970-01-01"], ["", "", "1971-01-01"]],
  });
  assert.ok(validatePulse(JSON.parse(text)).valid);
  assert.match(warnings[0].message, /"s" has empty text/);
});

Deno.test("a row that would start a section is refused", async () => {
  const tickers = [{ name: "ticker", type: "categorical_u8", cells: ["MSFT", "META"] }];
  await assertFails(() => write(tickers), "PULSE_FORMAT_LIMIT", /"ticker".*"META"/);
});

Deno.test("mutated pulses give a table or a coded error", async () => {
  const sample = JSON.stringify({ pulses: [trip, state] });
  const pieces = fc.constantFrom(...'{}[]",:\\\n', "", '"META"', '"responses":', '"pulses":[');
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(8), pieces), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(edits, fc.nat(2), fc.nat(60), (edits, index, size) => {
      const options = { section: index + 1, window: size + 3, skip: true };
      return assertNoCrash(() => read(mutated(sample, edits), options));
    }),
    { seed: 34, numRuns: 1000 },
  );
});
