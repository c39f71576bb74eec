import assert from "node:assert/strict";
import { MemoryFileSystem, Pulse } from "../../lib/mod.ts";
import { assertFails } from "../support/errors.ts";
import { temporaryFolder } from "../support/folders.ts";

const CSV = "region,revenue\nNorth,10\nNorth,300\nSouth,200\nSouth,400\nWest,5000\n";
const TOTAL = { type: "AGG_SUM", field: "revenue", label: "total" };
const MIDDLE = { type: "FILTER_RANGE", field: "revenue", values: ["100", "1000"] };
const file = "t.csv";

function pulseWith(csv = CSV, options = {}) {
  const fs = new MemoryFileSystem();
  fs.write(file, csv);
  return new Pulse({ fs, ...options });
}

const rowsOf = ({ process }) => process.data.map(Object.values);

Deno.test("a response shows the resolved request, its result and how it was read", async () => {
  const query = "average revenue by region", response = await pulseWith().ask({ file, query });
  assert.deepEqual(rowsOf(response), [["North", 155], ["South", 300], ["West", 5000]]);
  assert.deepEqual(response.query_resolution, {
    query,
    matched_fields: ["revenue", "region"],
    confidence: 1,
  });
  assert.deepEqual([response.errors, response.warnings, response.suggestions], [[], [], []]);
  assert.deepEqual(
    (await pulseWith().process(response.predict.request)).data,
    response.process.data,
  );
});

Deno.test("a raw file is opened as often for a question as for a request", async () => {
  const opens = async (call) => {
    let count = 0;
    const fs = new class extends MemoryFileSystem {
      open(path) {
        count += +(path === file);
        return super.open(path);
      }
    }();
    fs.write(file, CSV);
    await call(new Pulse({ fs }));
    return count;
  };
  const plain = await opens((pulse) => pulse.process({ cohort: { filename: file } }));
  assert.ok(plain > 0);
  assert.equal(
    await opens((pulse) => pulse.ask({ file, query: "compare revenue by region" })),
    plain,
  );
});

Deno.test("each slip in a name lowers the confidence and is reported", async () => {
  for (const [word, confidence] of [["revenu", 0.9], ["rveenue", 0.9], ["revnu", 0.7]]) {
    const response = await pulseWith().ask({ file, query: `sum ${word}` });
    assert.deepEqual(rowsOf(response), [[5910]]);
    assert.equal(response.query_resolution.confidence, confidence);
    assert.match(response.warnings[0].message, /was read as field "revenue"/);
  }
});

Deno.test("a near name that is another word, another number or a tie is not taken", async () => {
  const pulse = pulseWith("county,v1,weights_a,weights_b,exports,temp_min\na,1,2,3,4,5\n");
  for (const query of ["count by country", "sum v2", "sum imports", "average temp_max"]) {
    await assertFails(() => pulse.ask({ file, query }), "PULSE_QUERY_UNRESOLVED");
  }
  await assertFails(
    () => pulse.ask({ file, query: "sum weights" }),
    "PULSE_QUERY_AMBIGUOUS",
    /"weights_a" or "weights_b"/,
  );
});

Deno.test("labels that differ only in case, or that look like words, are told apart", async () => {
  const pulse = pulseWith(
    "code,at,n\nnorth,2024-01-01T01:00,1\nNorth,2024-01-01T02:00,2\nDAY,2024-01-01T02:30,4\n",
  );
  const exact = await pulse.ask({ file, query: "sum n where code is North" });
  assert.deepEqual(rowsOf(exact), [[2]]);
  assert.match(exact.warnings[0].message, /only "North" was taken/);
  await assertFails(() => pulse.ask({ file, query: "sum n for NORTH" }), "PULSE_QUERY_AMBIGUOUS");
  assert.deepEqual(rowsOf(await pulse.ask({ file, query: "sum n by hour of day" })), [[1, 1], [
    2,
    6,
  ]]);
  assert.deepEqual(rowsOf(await pulse.ask({ file, query: "sum n for DAY" })), [[4]]);
});

Deno.test("text in a question stays text in an expression", async () => {
  const hostile = 'x"] or true or k in ["\\';
  const pulse = pulseWith(`k,v\n"${hostile.replaceAll('"', '""')}",1\nb,2\nc,4\n`);
  const response = await pulse.ask({ file, query: `sum v where k is '${hostile}' or v > 3` });
  assert.deepEqual(rowsOf(response), [[5]]);
});

Deno.test("every group that ties for first place is in the answer", async () => {
  const response = await pulseWith().ask({ file, query: "which region has the most rows" });
  assert.deepEqual(response.process.data, [{ region: "North", n: 2 }, { region: "South", n: 2 }]);
});

Deno.test("integers beyond 2^53 keep their digits", async () => {
  const pulse = pulseWith("id,v\n9007199254740993,1\n9007199254740992,2\n");
  for (const test of ["= 9007199254740993", "> 9007199254740992"]) {
    assert.deepEqual(rowsOf(await pulse.ask({ file, query: `sum v where id ${test}` })), [[1]]);
  }
});

Deno.test("a question fills the keys that a request leaves empty", async () => {
  const request = { filterers: [MIDDLE], aggregations: [TOTAL], groups: [] };
  const response = await pulseWith().ask({ file, request, query: "by region" });
  assert.deepEqual(rowsOf(response), [["North", 300], ["South", 600]]);
  assert.deepEqual(response.warnings, []);
});

Deno.test("a request's key wins over the question, with a warning", async () => {
  const query = "total revenue where region is West";
  const response = await pulseWith().ask({ file, request: { filterers: [MIDDLE] }, query });
  assert.deepEqual(rowsOf(response), [[900]]);
  assert.match(response.warnings[0].message, /`filterers` replaced/);
});

Deno.test("the request's cohort comes before `file`, and may be another request", async () => {
  const cohort = {
    request: { cohort: { filename: file }, groups: [{ field: "region" }], aggregations: [TOTAL] },
  };
  const response = await pulseWith().ask({
    file: "absent.csv",
    request: { cohort },
    query: "median total",
  });
  assert.deepEqual(rowsOf(response), [[600]]);
});

Deno.test("`predict` resolves and runs nothing", async () => {
  const response = await pulseWith().ask({ file, query: "count by region", predict: true });
  assert.deepEqual(response.predict.columns.map(({ name }) => name), ["region", "n"]);
  assert.ok(!("process" in response));
});

Deno.test("an invalid request is thrown, or with `suggest` returned with its mending", async () => {
  const request = { aggregations: [{ ...TOTAL, field: "revenu" }] };
  await assertFails(() => pulseWith().ask({ file, request }), "SERVICE_VALIDATION", /revenu/);
  const response = await pulseWith().ask({ file, request, on_invalid: "suggest" });
  assert.deepEqual([response.predict.valid, response.process], [false, undefined]);
  const [{ code, path, proposed }] = response.suggestions;
  assert.deepEqual([code, path, proposed], [
    "SERVICE_VALIDATION",
    "aggregations[0].field",
    "revenue",
  ]);
  const malformed = await pulseWith().ask({ file, request: { limt: 1 }, on_invalid: "suggest" });
  assert.equal(malformed.suggestions[0].proposed, "limit");
});

Deno.test("a refusal names the words, and a question that works", async () => {
  const query = "average revenue by region for loyal clients";
  const error = await assertFails(() => pulseWith().ask({ file, query }), "PULSE_QUERY_UNRESOLVED");
  assert.deepEqual(error.details, {
    unresolved: ["loyal clients"],
    example: "average revenue by region",
  });
});

Deno.test("questions need no smart defaults", async () => {
  const pulse = pulseWith(CSV, { disableDefaults: true });
  assert.deepEqual(rowsOf(await pulse.ask({ file, query: "top 1 region by revenue" })), [[
    "West",
    5000,
  ]]);
});

Deno.test("incomplete input and overlong questions are refused", async () => {
  const ask = (request) => () => pulseWith().ask(request);
  await assertFails(ask({ file }), "SERVICE_VALIDATION", /query: is required/);
  await assertFails(ask({ query: "count" }), "SERVICE_VALIDATION", /file: is required/);
  await assertFails(ask({ file, qeury: "count" }), "SERVICE_VALIDATION", /did you mean "query"/);
  await assertFails(
    ask({ file, query: "count", on_invalid: "x" }),
    "SERVICE_VALIDATION",
    /"suggest"/,
  );
  await assertFails(ask({ file, query: " " }), "PULSE_QUERY_UNRESOLVED", /empty/);
  await assertFails(ask({ file, query: "x".repeat(1001) }), "PULSE_QUERY_UNRESOLVED", /1,000/);
  for (const query of [`count where ${"(".repeat(900)}`, `count for ${"North or ".repeat(100)}x`]) {
    await assertFails(ask({ file, query }), "PULSE_QUERY_UNRESOLVED");
  }
});

Deno.test("a long list of labels is read", async () => {
  const labels = Array.from({ length: 60 }, (_, index) => `k${index}`);
  const pulse = pulseWith(`code,v\n${labels.map((label) => `${label},1\n`).join("")}`);
  for (const separator of [", ", " or "]) {
    const query = `sum v where code is ${labels.slice(0, 40).join(separator)}`;
    assert.deepEqual(rowsOf(await pulse.ask({ file, query })), [[40]]);
  }
});

Deno.test("`source` goes through the pool of managed imports", async () => {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(folder.at(file), CSV);
  const pulse = new Pulse({ dataDir: folder.path });
  const request = { source: file, source_handle: "kept", source_ttl: "1h", query: "total revenue" };
  const [first, second] = [await pulse.ask(request), await pulse.ask(request)];
  assert.deepEqual([rowsOf(first), rowsOf(second)], [[[5910]], [[5910]]]);
  assert.deepEqual([first.import.handle, first.import.ttl_seconds], ["kept", 3600]);
  assert.deepEqual([first.import.reused, second.import.reused], [false, true]);
});

Deno.test("a join's repeated rows are not taken for one row a group", async () => {
  const pulse = pulseWith("k,side,price\n1,x,5\n2,x,7\n"), query = "price by k";
  assert.deepEqual(rowsOf(await pulse.ask({ file, query })), [[1, 5], [2, 7]]);
  const on = [{ left_field: "side", right_field: "side" }];
  const request = { joins: [{ right: file, kind: "inner", on, as: "other_" }] };
  await assertFails(() => pulse.ask({ file, request, query }), "PULSE_QUERY_AMBIGUOUS");
  const totals = await pulse.ask({ file, request, query: "total price by k" });
  assert.deepEqual(rowsOf(totals), [[1, 10], [2, 14]]);
});
