import assert from "node:assert/strict";
import * as fc from "fast-check";
import { diagnostic } from "../../lib/errors/diagnostic.ts";
import { capsOf, envelopeOf } from "../../lib/mcp/envelope.ts";
import { Pulse } from "../../lib/mod.ts";
import { connect, folders, serverTest } from "./support.ts";

const CAP = 20_000, MILLION = 1_000_000;

function cutsOf({ truncated, warnings, characters }, cap = CAP) {
  assert.ok(characters <= cap, `${characters} characters`);
  assert.equal(truncated, true);
  return warnings.filter(({ code }) => code === "PULSE_RESULT_TRUNCATED").map(({ details }) =>
    details
  );
}

serverTest("results keep to their caps, and tell what they lack", async (t) => {
  using folder = folders();
  folder.write(
    "data/big.csv",
    `id\n${Array.from({ length: MILLION }, (_, id) => id).join("\n")}\n`,
  );
  await new Pulse({ dataDir: folder.at("data") }).import({ input: "big.csv", output: "big.pulse" });
  await using server = await connect(folder);
  const { call } = server, cohort = { filename: "big.pulse" };

  await t.step("a million rows", async () => {
    const first = await call("process", { request: { cohort } });
    assert.deepEqual(first.data.data, Array.from({ length: 100 }, (_, id) => ({ id })));
    assert.deepEqual(cutsOf(first), [{
      path: "data.data",
      unit: "rows",
      returned: 100,
      total: MILLION,
      next_offset: 100,
    }]);
    assert.match(first.warnings[0].fixup.hint, /`limit`.*`offset` 100.*pulse_export/);
    const more = await call("process", { request: { cohort, offset: 100 }, limit: 5000 });
    assert.deepEqual([more.data.data.length, more.data.data[0].id], [5000, 100]);
    assert.equal(cutsOf(more, MILLION)[0].total, MILLION - 100);
    const most = await call("sample", { path: "big.pulse", count: MILLION, limit: MILLION });
    assert.equal(cutsOf(most, 2 * MILLION)[0].returned, 10_000);
  });

  await t.step("the total is that of the result, not of the table", async () => {
    const groups = [{ type: "GROUP_ROUNDED", field: "id", interval: 1000 }];
    const filterers = [{ type: "FILTER_EXPRESSION", expression: "id % 4 == 0" }];
    const requests = [{ cohort, groups }, { cohort, filterers }, { cohort, limit: 101 }];
    const totals = cutsOf(await call("compose", { request: { requests } })).map(({ total }) =>
      total
    );
    assert.deepEqual(totals, [1000, 250_000, 101]);
    assert.equal(
      cutsOf(await call("ask", { file: "big.pulse", request: { filterers } }))[0].total,
      250_000,
    );
    assert.equal(cutsOf(await call("facet", { path: "big.pulse", field: "id" }))[0].total, MILLION);
    assert.equal((await call("process", { request: { cohort, limit: 100 } })).truncated, undefined);
  });

  await t.step("a cell of 60 KB", async () => {
    const note = 'é"'.repeat(20_000);
    folder.write(
      "data/notes.ndjson",
      [{ id: 1, note }, { id: 2, note: "short" }].map((row) => JSON.stringify(row)).join("\n"),
    );
    const cut = await call("sample", { path: "notes.ndjson" });
    assert.deepEqual(cutsOf(cut), [{
      path: "data[*].note",
      unit: "characters",
      returned: 2000,
      total: 40_000,
    }]);
    assert.deepEqual(cut.data.map((row) => row.note), [
      `${note.slice(0, 2000)}…[cut: 40,000 characters]`,
      "short",
    ]);
    cutsOf(await call("inspect", { path: "notes.ndjson" }));
    cutsOf(
      await call("facet_schema", {
        request: { cohort: { filename: "notes.ndjson" }, fields: ["note"] },
      }),
    );
    assert.equal(
      (await call("sample", { path: "notes.ndjson", max_chars: 70_000 })).data[0].note,
      note,
    );
  });

  await t.step("a cell with many keys", async () => {
    const filterers = [{ type: "FILTER_RANGE", field: "id", values: [0, 9999] }];
    const aggregations = [{ type: "AGG_FREQUENCY", field: "id", label: "f" }];
    const [{ unit, total }] = cutsOf(
      await call("process", { request: { cohort, filterers, aggregations } }),
    );
    assert.deepEqual([unit, total], ["keys", 10_000]);
  });

  await t.step("a table of 3,000 columns", async () => {
    const names = Array.from({ length: 3000 }, (_, index) => `column_${index}`);
    folder.write("data/wide.csv", `${names}\n${names}\n${names}\n`);
    const { path } = (await call("import", { source: "wide.csv" })).data;
    assert.ok(
      cutsOf(await call("sample", { path })).some(({ unit, total }) =>
        unit === "columns" && total === 3000
      ),
    );
    const [{ next_offset: offset }] = cutsOf(await call("inspect", { path }));
    assert.equal((await call("inspect", { path, offset })).data.fields[0].name, names[offset]);
  });
});

Deno.test("any outcome fits its cap, and is whole unless it says otherwise", () => {
  const text = fc.tuple(
    fc.string({ unit: "binary", maxLength: 4 }),
    fc.constantFrom(1, 1, 30, 9000),
  )
    .map(([piece, times]) => piece.repeat(times));
  const row = fc.dictionary(
    fc.oneof(text, fc.constant("__proto__")),
    fc.oneof(text, fc.jsonValue({ maxDepth: 2 })),
    { maxKeys: 5 },
  );
  const outcomes = fc.tuple(
    row,
    fc.constantFrom(0, 1, 99, 300),
    text,
    fc.constantFrom(0, 1, 200),
    fc.constantFrom(1, CAP),
  );
  fc.assert(
    fc.property(outcomes, ([one, count, message, problems, maxChars]) => {
      const items = Array(count).fill(one), caps = capsOf(undefined, maxChars);
      const errors = Array(problems).fill(diagnostic("DATA_PARSE", message));
      const envelope = envelopeOf({ data: items, errors, pages: [{ items }] }, caps);
      assert.ok(JSON.stringify(envelope).length <= caps.characters);
      if (problems > 0) assert.equal(envelope.errors[0].code, "DATA_PARSE");
      if (!envelope.truncated) {
        assert.equal(
          JSON.stringify([envelope.data, envelope.errors]),
          JSON.stringify([items, errors]),
        );
      }
    }),
    { seed: 6, numRuns: 120 },
  );
});
