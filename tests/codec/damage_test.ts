import assert from "node:assert/strict";
import * as fc from "fast-check";
import { PulseError } from "../../lib/mod.ts";
import { assertFails } from "../support/errors.ts";
import { GOLDEN_COHORT, pulseOverBytes } from "../support/golden.ts";

const u16 = (n) => [n & 255, n >> 8];
const u32 = (n) => [...u16(n & 0xffff), ...u16(n >>> 16)];
const text = (s) => [...u16(s.length), ...new TextEncoder().encode(s)];
const START = [...new TextEncoder().encode("PULSE\0\0\0"), 1];
const field = (type, name, offset, ...rest) =>
  [[type], text(name), u32(offset), [0], u16(0), text(""), ...rest].flat();
const file = (fields, ...records) =>
  Uint8Array.from([...START, ...u16(fields.length), ...fields.flat(), ...records]);

function assertInvalid(bytes, pattern) {
  const { pulse } = pulseOverBytes(bytes);
  return assertFails(() => pulse.sample("t.pulse"), "ENCODING_INVALID", /"t.pulse"/, pattern);
}

Deno.test("each kind of damage is named", async () => {
  await assertInvalid(new Uint8Array(0), /empty/);
  await assertInvalid(Uint8Array.from([...START.slice(0, 8), 2, 0, 0]), /version 2/);
  await assertInvalid(file([]), /no fields/);
  await assertInvalid(file([field(99, "a", 0)]), /unknown type 99/);
  await assertInvalid(file([field(0, "a", 0), field(0, "a", 1)]), /two fields are named "a"/);
  await assertInvalid(file([field(1, "a", 0), field(0, "b", 1)]), /"a" and "b" overlap/);
  await assertInvalid(file([field(1, "a", 0)], 1, 0, 1), /record 2, which has 1 of its 2 bytes/);
  await assertInvalid(file([field(14, "a", 0, u32(4e9))]), /too short for the 4,000,000,000/);
  await assertInvalid(file([field(12, "a", 0, u32(1), text("x"))], 0, 1), /record 2 .* id 1/);
});

Deno.test("the later layout of the Go program is told apart", async () => {
  const [type, ...rest] = field(0, "amount", 0);
  await assertInvalid(file([[type, 1, ...rest]], 7, 0), /Go program.*Parquet/);
});

Deno.test("a missing file is named", async () => {
  const { pulse } = pulseOverBytes(GOLDEN_COHORT);
  await assertFails(() => pulse.inspect("other.pulse"), "DATA_FILE", /"other.pulse"/);
});

Deno.test("a file cut anywhere but between records is refused", async () => {
  const whole = [];
  for (let length = 0; length <= GOLDEN_COHORT.length; length++) {
    const { pulse } = pulseOverBytes(GOLDEN_COHORT.subarray(0, length));
    const outcome = await pulse.inspect("t.pulse").catch((error) => error);
    if (outcome instanceof PulseError) assert.equal(outcome.code, "ENCODING_INVALID");
    else whole.push(outcome.record_count);
  }
  assert.deepEqual(whole, [0, 1, 2]);
});

Deno.test("a mutated file gives a result or a coded error", async () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 127, 128, 255));
  const changes = fc.array(fc.tuple(fc.nat(GOLDEN_COHORT.length - 1), byte), { maxLength: 3 });
  const property = fc.asyncProperty(changes, async (list) => {
    const bytes = GOLDEN_COHORT.slice();
    for (const [at, value] of list) bytes[at] = value;
    const { pulse } = pulseOverBytes(bytes);
    const error = await pulse.sample("t.pulse").then(() => undefined, (thrown) => thrown);
    if (error) assert.equal(error.code, "ENCODING_INVALID", error.cause?.stack ?? error.message);
  });
  await fc.assert(property, { seed: 6, numRuns: 1500 });
});
