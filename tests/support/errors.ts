import assert from "node:assert/strict";
import { PulseError } from "../../lib/errors/pulse-error.ts";

/** Asserts that `work` fails with `code`, a next step, and a message matching every pattern. */
export async function assertFails(work, code, ...patterns) {
  let error;
  try {
    await work();
  } catch (thrown) {
    error = thrown;
  }
  assert.ok(error instanceof PulseError, `expected ${code}, got ${error?.stack ?? "a result"}`);
  assert.equal(error.code, code, error.cause?.stack ?? error.message);
  assert.ok(error.fixup.hint.length > 0);
  for (const pattern of patterns) assert.match(error.message, pattern);
  return error;
}
