import assert from "node:assert/strict";
import { Runner } from "../../lib/threads/runner.ts";
import { WorkerPool } from "../../lib/threads/worker-pool.ts";
import { assertFails } from "../support/errors.ts";

const poolOf = (file) =>
  new WorkerPool(() => new Worker(new URL(file, import.meta.url), { type: "module" }));

function squares(fault, runHere = (share) => ({ square: share * share, where: "here" })) {
  return { task: "square", brief: fault, shares: 3, threads: 3, stage: "s", total: 3, runHere };
}

async function assertRun(pool, fault, places) {
  const outputs = await new Runner(pool, 3).run(squares(fault));
  assert.deepEqual(outputs.map(({ square }) => square), [0, 1, 4]);
  assert.deepEqual(outputs.map(({ where }) => where), places);
}

const ALL_HERE = ["here", "here", "here"], SPREAD = ["here", "worker", "worker"];

Deno.test("the share of a worker that fails or dies is run here, and the pool recovers", async () => {
  const pool = poolOf("./faulty-worker.ts");
  for (const fault of ["throws", "crashes"]) {
    await assertRun(pool, fault, ALL_HERE);
    await assertRun(pool, "none", SPREAD);
  }
});

Deno.test("a job is done even if no worker can start", async () => {
  await assertRun(poolOf("./no-such-worker.ts"), "none", ALL_HERE);
});

Deno.test("a job ends when it is cancelled", async () => {
  const cancel = new AbortController();
  const runner = new Runner(poolOf("./faulty-worker.ts"), 3, { signal: cancel.signal });
  const endless = async (_share, pace) => {
    for (cancel.abort();;) await pace.checkpoint();
  };
  await assertFails(() => runner.run(squares("none", endless)), "PROCESSING_CANCELLED");
});

Deno.test("a worker that came too late for one job takes the very next", async () => {
  let started = 0;
  const address = new URL("./faulty-worker.ts", import.meta.url);
  const pool = new WorkerPool(() => (started++, new Worker(address, { type: "module" })));
  const job = { ...squares("none"), shares: 2, threads: 2 };
  const places = async (workers) => (await new Runner(pool, workers).run(job)).map((o) => o.where);
  assert.deepEqual(await places(undefined), ["here", "here"]);
  assert.deepEqual(await places(2), ["here", "worker"]);
  assert.equal(started, 1);
});
