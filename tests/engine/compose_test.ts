import assert from "node:assert/strict";
import { Pulse } from "../../lib/mod.ts";
import { assertFails } from "../support/errors.ts";
import { COHORT, storeColumns } from "../support/requests.ts";

const cells = Array.from({ length: 20_000 }, (_, i) => i);
const fs = await storeColumns({ n: ["u16", cells], m: ["u16", cells.map((i) => i * 7919 % 1009)] });
const pulse = new Pulse({ fs });

const countUpTo = (most) => ({
  cohort: COHORT,
  filterers: [{ type: "FILTER_RANGE", field: "n", values: [1, most] }],
  aggregations: [{ type: "AGG_COUNT", label: "count" }],
});
const FAULTY = { cohort: COHORT, select: ["nn"] };
/** Minutes of work. */
const ENDLESS = {
  cohort: COHORT,
  regressions: [{
    type: "REG_OLS",
    target: "n",
    predictors: ["m"],
    resample: "bootstrap",
    bootstrap_iters: 100_000,
  }],
};
const countsOf = ({ responses }) => responses.map((response) => response && response.data[0].count);

Deno.test("responses come in the order of the requests", async () => {
  const counts = [900, 3, 70, 1, 5000, 2], batch = { requests: counts.map(countUpTo) };
  assert.deepEqual(countsOf(await pulse.compose(batch)), counts);
  assert.deepEqual(countsOf(await pulse.composeParallel(batch, { maxWorkers: 3 })), counts);
  assert.deepEqual((await pulse.composeParallel({ requests: [] })).responses, []);
});

Deno.test("parallel requests read their rows on other threads", async () => {
  let bytesRead = 0;
  const open = (path) => {
    const file = fs.open(path);
    const readAt = (target, at) => (bytesRead += target.length, file.readAt(target, at));
    return { path, size: file.size, readAt, share: () => file.share(), close: () => file.close() };
  };
  const watched = new Pulse({ fs: { open } }), batch = { requests: [countUpTo(1), countUpTo(2)] };
  await watched.compose(batch);
  const sequential = bytesRead;
  assert.deepEqual(countsOf(await watched.composeParallel(batch, { maxWorkers: 2 })), [1, 2]);
  assert.equal(sequential - (bytesRead - sequential), 2 * cells.length * 4);
});

Deno.test("the first failure names its request and cancels the others", () =>
  assertFails(
    () => pulse.composeParallel({ requests: [ENDLESS, FAULTY] }, { maxWorkers: 2 }),
    "SERVICE_VALIDATION",
    /^requests\[1\]\.select\[0\]: unknown field/,
  ));

Deno.test("without fail-fast, a failed or late request is null and the rest are answered", async () => {
  for (const maxWorkers of [1, 2]) {
    const late = await pulse.composeParallel({ requests: [ENDLESS, ENDLESS] }, {
      maxWorkers,
      failFast: false,
      perRequestTimeout: 30,
    });
    assert.deepEqual(late.responses, [null, null]);
    assert.match(late.errors[0].message, /requests\[1\]: the call ran out of time/);
    const requests = [FAULTY, countUpTo(4), { cohort: { filename: "none.pulse" } }];
    const mixed = await pulse.composeParallel({ requests }, { maxWorkers, failFast: false });
    assert.deepEqual(countsOf(mixed), [null, 4, null]);
    const [{ code, details }] = mixed.errors;
    assert.deepEqual(
      [code, details.failed_indices, details.errors.map((error) => error.code)],
      ["SERVICE_INTERNAL", [0, 2], ["SERVICE_VALIDATION", "DATA_FILE"]],
    );
  }
});

Deno.test("a warning from a worker names its request", async () => {
  const dividing = { ...countUpTo(1), having: "1 / (count - 1) > 0" };
  const { warnings } = await pulse.composeParallel({ requests: [countUpTo(1), dividing] }, {
    maxWorkers: 2,
  });
  assert.deepEqual(warnings.map(({ details }) => [details.index, details.path]), [[
    1,
    "requests[1].having",
  ]]);
});
