import assert from "node:assert/strict";
import { connect, folders, ORDERS, serverTest, TOTAL_ROWS, TOTALS } from "./support.ts";

const ROUNDS = 200, MEBIBYTE = 1 << 20;

/** The open files and the resident memory of a process, as Linux tells them. */
function usageOf(pid) {
  const [, kibibytes] = /VmRSS:\s*(\d+)/.exec(Deno.readTextFileSync(`/proc/${pid}/status`));
  return { files: [...Deno.readDirSync(`/proc/${pid}/fd`)].length, bytes: kibibytes * 1024 };
}

serverTest("2,000 mixed calls leak neither memory nor files", async () => {
  using folder = folders();
  Deno.mkdirSync(folder.at("temporary"));
  // A young generation that may grow would hide a leak behind 100 MB of its own.
  const env = { TMPDIR: folder.at("temporary"), DENO_V8_FLAGS: "--max-semi-space-size=4" };
  await using server = await connect(folder, { env });
  const { data, error } = server, cohort = { filename: "o.pulse" }, marks = [];
  await data("export", { request: { cohort: { filename: "orders.csv" } }, output: "o.pulse" });
  for (let round = 1; round <= ROUNDS; round++) {
    if (round % 20 === 0) folder.write("data/orders.csv", ORDERS + "\n".repeat(round));
    const totals = await data("process", { request: { cohort, ...TOTALS } });
    await data("ask", { source: "orders.csv", query: "average revenue by region" });
    await data("sample", { path: "orders.csv" });
    await data("inspect", { path: "orders" });
    await data("facet", { path: "o.pulse", field: "region", limit: 1 });
    // Syncing a file is slow, so most rounds write few.
    if (round % 5 === 0) await data("export", { request: { cohort }, output: `out/${round}.csv` });
    else await data("predict", { request: { cohort } });
    await data("imports_list");
    await error(
      "process",
      { request: { cohort, select: [`field ${round}`] } },
      "SERVICE_VALIDATION",
    );
    await error("sample", { path: `../outside/${round}.csv` }, "PULSE_IMPORT_SOURCE_FORBIDDEN");
    await error("export", { request: { cohort }, output: "orders.csv" }, "PULSE_OUTPUT_EXISTS");
    assert.deepEqual(totals.data, TOTAL_ROWS);
    if (round % 50 === 0 && Deno.build.os === "linux") marks.push(usageOf(server.pid));
  }
  assert.deepEqual(folder.namesIn("temporary"), []);
  assert.deepEqual(folder.namesIn("data/imports"), [
    ".lock",
    "orders.pulse",
    "orders.pulse.meta.json",
  ]);
  if (marks.length === 0) return;
  assert.equal(marks.at(-1).files, marks[0].files);
  // The heap finds its size in the first half.
  assert.ok(marks.at(-1).bytes < marks[1].bytes + 32 * MEBIBYTE, JSON.stringify(marks));
});
