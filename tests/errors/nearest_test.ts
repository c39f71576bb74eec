import assert from "node:assert/strict";
import { nearest } from "../../lib/errors/nearest.ts";

Deno.test("a name is suggested only if it is near", () => {
  const names = ["channel", "region", "total_revenue"];
  assert.equal(nearest("regoin", names), "region");
  assert.equal(nearest("REVENUE", names), "total_revenue");
  assert.equal(nearest("units", names), undefined);
});
