import assert from "node:assert/strict";
import { assertFails } from "../support/errors.ts";
import { answer, codesOf } from "../support/requests.ts";

function filter(column, name, values) {
  return answer({ x: column }, { filterers: [{ type: `FILTER_${name}`, field: "x", values }] });
}

async function assertKeeps(column, name, values, expected) {
  assert.deepEqual((await filter(column, name, values)).data.map(({ x }) => x), expected);
}

Deno.test("wide integers are compared digit for digit", async () => {
  const ids = ["u64", [0n, 1n, 2n].map((n) => 2n ** 53n + n)];
  await assertKeeps(ids, "INCLUDE", ["9007199254740993"], ["9007199254740993"]);
  await assertKeeps(ids, "EXCLUDE", [9007199254740993n], ["9007199254740992", "9007199254740994"]);
  await assertKeeps(ids, "RANGE", ["9007199254740993", ""], [
    "9007199254740993",
    "9007199254740994",
  ]);
});

Deno.test("a bound between two values of the type is not rounded over one", async () => {
  const prices = ["decimal128", [109, 110, 111], { precision: 5, scale: 2 }];
  await assertKeeps(prices, "RANGE", ["1.091", "1.109"], ["1.10"]);
  await assertKeeps(prices, "INCLUDE", [1.1, "1.111"], ["1.10"]);
  await assertKeeps(["u8", [1, 2, 3]], "RANGE", [1.5, "1e400"], [2, 3]);
  await assertKeeps(["u8", [1, 2, 3]], "RANGE", [1.2, 1.8], []);
  await assertKeeps(["f32", [0.1, 0.2]], "RANGE", ["-inf", "0.1"], [0.1]);
});

Deno.test("a bare date as the end of a range of timestamps warns", async () => {
  const times = ["timestamp", [0, 1_500_000, 86_400_000_001], { utc: true }];
  const response = await filter(times, "RANGE", ["1970-01-01T01:00:01+01:00", "1970-01-02"]);
  assert.deepEqual(response.data, [{ x: "1970-01-01T00:00:01.5Z" }]);
  assert.deepEqual(codesOf(response), ["PULSE_FILTER_DATE_AS_MIDNIGHT"]);
});

Deno.test("an unknown label matches nothing, and the warning has the nearest", async () => {
  const response = await filter(["categorical_u8", ["east", "west"]], "INCLUDE", ["east", "West"]);
  assert.deepEqual(response.data, [{ x: "east" }]);
  assert.match(response.warnings[0].message, /values\[1\].*"West"; did you mean "west"/);
});

Deno.test("values that cannot be meant are refused", async () => {
  const refused = (column, name, values, pattern) =>
    assertFails(() => filter(column, name, values), "SERVICE_VALIDATION", pattern);
  await refused(["u8", [1]], "INCLUDE", [1, "one"], /values\[1\]: "one" is not a value/);
  await refused(["date", [1]], "RANGE", ["2024-02-30", ""], /"2024-02-30"/);
  await refused(["u8", [1]], "RANGE", [9, 1], /starts at "9", after its end/);
  await refused(["u8", [1]], "RANGE", [1], /exactly two/);
  await refused(["u8", [1]], "NULL", ["isnull"], /did you mean "is_null"/);
});
