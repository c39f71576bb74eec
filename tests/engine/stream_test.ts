import assert from "node:assert/strict";
import { Pulse } from "../../lib/mod.ts";
import { assertFails } from "../support/errors.ts";
import { COHORT, storeColumns } from "../support/requests.ts";

const ROWS = 1000;

/** A `Pulse` whose reads and open files are counted. */
async function watchedPulse() {
  const fs = await storeColumns({ n: ["u16", Array.from({ length: ROWS }, (_, i) => i)] });
  const seen = { reads: 0, open: 0 }, open = fs.open.bind(fs);
  fs.open = (path) => {
    const file = open(path);
    seen.open++;
    return {
      path,
      size: file.size,
      readAt: (target, position) => (seen.reads++, file.readAt(target, position)),
      close: () => void seen.open--,
    };
  };
  return { pulse: new Pulse({ fs, batchRows: 10 }), seen };
}

Deno.test("a stream gives the rows, then the rest of the response", async () => {
  const { pulse, seen } = await watchedPulse();
  const filterers = [{ type: "FILTER_RANGE", field: "n", values: [100, 899] }];
  for (const [limit, last] of [[undefined, 899], [25, 129]]) {
    const stream = pulse.processStream({ cohort: COHORT, filterers, offset: 5, limit });
    const rows = await Array.fromAsync(stream, ({ n }) => n);
    assert.deepEqual(rows, Array.from({ length: last - 104 }, (_, i) => 105 + i));
    assert.deepEqual(await stream.summary, {
      metadata: { total_rows: ROWS, filtered_rows: 800, cohort_file: "t.pulse" },
      warnings: [],
    });
  }
  assert.equal(seen.open, 0);
});

Deno.test("a stream reads no further than its reader, and cancelling closes the file", async () => {
  const { pulse, seen } = await watchedPulse();
  const stream = pulse.processStream({ cohort: COHORT }), reader = stream.getReader();
  assert.deepEqual((await reader.read()).value, { n: 0 });
  const { reads } = seen;
  for (let row = 1; row <= 10; row++) assert.deepEqual((await reader.read()).value, { n: row });
  await new Promise((resolve) => setTimeout(resolve, 5));
  assert.deepEqual(seen, { reads: reads + 1, open: 1 });
  await reader.cancel();
  assert.equal(seen.open, 0);
  await assertFails(() => stream.summary, "PROCESSING_CANCELLED");
});

Deno.test("a signal ends a stream, and closes its file even if nobody reads on", async () => {
  const { pulse, seen } = await watchedPulse(), abort = new AbortController();
  const stream = pulse.processStream({ cohort: COHORT }, { signal: abort.signal });
  const reader = stream.getReader();
  await reader.read();
  abort.abort();
  await assertFails(() => stream.summary, "PROCESSING_CANCELLED");
  await assertFails(() => reader.read(), "PROCESSING_CANCELLED");
  await new Promise((resolve) => setTimeout(resolve, 5));
  assert.equal(seen.open, 0);
});

Deno.test("a faulty request fails the stream with its code", async () => {
  const { pulse, seen } = await watchedPulse();
  const stream = pulse.processStream({ cohort: COHORT, select: ["m"] });
  await assertFails(() => Array.fromAsync(stream), "SERVICE_VALIDATION", /select\[0\]/);
  await assertFails(() => stream.summary, "SERVICE_VALIDATION");
  assert.equal(seen.open, 0);
});

Deno.test("process reports progress to the end, and heeds a signal", async () => {
  const { pulse, seen } = await watchedPulse(), reports = [];
  const request = { cohort: COHORT, aggregations: [{ field: "n" }] };
  await pulse.process(request, { onProgress: (progress) => reports.push(progress) });
  assert.deepEqual(reports.at(-1), { stage: "scan", done: ROWS, total: ROWS });
  await assertFails(
    () => pulse.process(request, { signal: AbortSignal.abort() }),
    "PROCESSING_CANCELLED",
  );
  assert.equal(seen.open, 0);
});
