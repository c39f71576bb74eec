import assert from "node:assert/strict";
import { toPulseError } from "../../lib/errors/pulse-error.ts";

Deno.test("memory that is denied is a resource error, for arrays and for WebAssembly", () => {
  const denials = [
    "Array buffer allocation failed",
    "WebAssembly.Memory.grow(): Unable to grow instance memory",
    "WebAssembly.Memory(): could not allocate memory",
  ];
  for (const message of denials) {
    assert.equal(toPulseError(new RangeError(message)).code, "SERVICE_RESOURCE");
  }
});
