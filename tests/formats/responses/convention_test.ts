import assert from "node:assert/strict";
import * as responses from "../../../lib/responses.ts";
import { assertFails } from "../../support/errors.ts";

const pulseOf = (...rows) => ({ prompt: "trip", responses: rows, trivalence: "UN" });
const simple = pulseOf("booked");
const trip = pulseOf(
  ["META", "city", "__proto__"],
  ["Oslo", "3"],
  ["Lima", ""],
  ["META", "total"],
  ["8"],
);

Deno.test("a pulse is simple, structured or neither", () => {
  const kinds = [simple, trip, pulseOf("a", "b"), pulseOf(["meta", "a"]), pulseOf(), {}, null]
    .map((pulse) => [responses.isSimplePulse(pulse), responses.isStructuredPulse(pulse)]);
  assert.deepEqual(kinds, [[true, false], [false, true], ...Array(5).fill([false, false])]);
});

Deno.test("values are read from the first section", () => {
  assert.equal(responses.getSimpleValue(simple), "booked");
  assert.deepEqual(responses.parseStructuredPulse(trip), [
    { meta: ["city", "__proto__"], data: [["Oslo", "3"], ["Lima", ""]] },
    { meta: ["total"], data: [["8"]] },
  ]);
  assert.equal(responses.getFieldValue(trip, "city"), "Oslo");
  assert.equal(responses.getFieldValue(trip, "total"), null);
  assert.equal(responses.getFieldValue(pulseOf(["META", "a"]), "a"), null);
  assert.equal(responses.getFieldValue(pulseOf(["META", "a"], [""]), "a"), "");
  assert.deepEqual(responses.getFieldValues(trip, "__proto__"), ["3", ""]);
  assert.deepEqual(responses.getFieldValues(trip, "total"), []);
  assert.equal(
    JSON.stringify(responses.toObjects(trip)),
    '[{"city":"Oslo","__proto__":"3"},{"city":"Lima","__proto__":""}]',
  );
});

Deno.test("the wrong kind of pulse, or a row of the wrong length, is a coded error", async () => {
  const code = "PULSE_RESPONSES_INVALID";
  await assertFails(() => responses.getSimpleValue(trip), code, /Not a simple pulse/);
  await assertFails(() => responses.toObjects(simple), code, /Not a structured pulse/);
  await assertFails(() => responses.toObjects(pulseOf(["META", "a"], [])), code, /row 0/);
});

Deno.test("each validation rule has its message", () => {
  const cases = [
    [simple],
    [trip],
    [pulseOf(["x"], ["META", "a"], ["1"]), "The META row must come first"],
    [pulseOf(["META", "a", "b"], ["1", "2"], ["3"]), "Section 0, row 1: Expected 2 fields, got 1"],
    [pulseOf(["on"]), "A simple value must not be inside an array"],
    [pulseOf(["META", "a"], [1]), "Section 0, row 0: Values must be strings"],
    [pulseOf(["META"], []), "Section 0: The META row names no fields"],
    [pulseOf(["META", "a", "a"], ["1", "2"]), 'Section 0: The field "a" is repeated'],
    [pulseOf(5), "Responses must be strings"],
    [
      null,
      "Missing prompt",
      "Responses must be an array",
      "Invalid trivalence (must be Y, N, or UN)",
    ],
  ];
  for (const [pulse, ...errors] of cases) {
    const valid = errors.length === 0;
    assert.deepEqual(responses.validatePulse(pulse), { valid, errors, warnings: [] });
  }
  assert.deepEqual(responses.validatePulse(pulseOf(["META", "a"])), {
    valid: true,
    errors: [],
    warnings: ["Section 0: The META row has no data rows"],
  });
});
