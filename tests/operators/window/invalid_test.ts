import assert from "node:assert/strict";
import { assertFails } from "../../support/errors.ts";
import { derive, floats, texts } from "../derived.ts";

const run = (window) =>
  derive([floats("x", [1, 3]), texts("name", ["a", "b"])], {
    windows: [{ field: "x", order_by: [{ field: "x" }], ...window }],
  });

Deno.test("a window that does not suit its operator is PULSE_WINDOW_INVALID", async () => {
  for (
    const [window, pattern] of [
      [{ type: "WIN_RANK", order_by: undefined }, /\.order_by: needs at least one key/],
      [{ type: "WIN_RANK", frame: { mode: "rows" } }, /\.frame: WIN_RANK takes no frame/],
      [{ type: "WIN_LAG", field: "" }, /\.field: is required/],
      [{ type: "WIN_LAG", params: { offset: -1 } }, /params\.offset/],
      [{ type: "WIN_DIFF", params: { periods: 0 } }, /params\.periods/],
      [{ type: "WIN_DIFF", field: "name" }, /\.field: field "name" is text/],
      [{ type: "WIN_RUNNING_SUM" }, /\.frame: is required/],
      [{ type: "WIN_RUNNING_SUM", frame: { mode: "range" } }, /frame\.mode/],
      [{ type: "WIN_RUNNING_AVG", frame: { preceding: -1 } }, /frame\.preceding/],
      [{ type: "WIN_RUNNING_AVG", frame: { following: 0.5 } }, /frame\.following/],
      [{ type: "WIN_MOVING_AVG", frame: { preceding: 2 } }, /frame\.following: is required/],
      [{ type: "WIN_EWMA" }, /params\.alpha: is required/],
      [{ type: "WIN_EWMA", params: { alpha: 0 } }, /params\.alpha/],
      [{ type: "WIN_FILL", params: { method: "mean" } }, /params\.method/],
      [{ type: "WIN_FILL", field: "name", params: { method: "linear" } }, /is text/],
    ]
  ) await assertFails(() => run(window), "PULSE_WINDOW_INVALID", /^windows\[0\]/, pattern);
});

Deno.test("an unknown name in a window is SERVICE_VALIDATION, as elsewhere", async () => {
  for (
    const [window, pattern] of [
      [{ type: "WIN_LAGG" }, /\.type.*WIN_LAG/],
      [{ type: "WIN_LAG", field: "nam" }, /\.field.*"name"/],
      [{ type: "WIN_LAG", partition_by: ["x", "nam"] }, /partition_by\[1\]/],
      [{ type: "WIN_LAG", order_by: [{ field: "nam" }] }, /order_by\[0\]\.field/],
      [{ type: "WIN_LAG", params: { ofset: 1 } }, /params\.ofset.*"offset"/],
    ]
  ) await assertFails(() => run(window), "SERVICE_VALIDATION", pattern);
});

Deno.test("WIN_EWMA warns of frame bounds that it does not apply", async () => {
  const codes = async (frame) =>
    (await run({ type: "WIN_EWMA", params: { alpha: 0.5 }, frame })).warnings.map((w) => w.code);
  assert.deepEqual(await codes({ mode: "rows", following: 0 }), []);
  assert.deepEqual(await codes({ preceding: 1, following: 0 }), ["PULSE_WINDOW_INVALID"]);
});
