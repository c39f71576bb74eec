import assert from "node:assert/strict";
import { Pulse } from "../../lib/mod.ts";
import { assertClose, COHORT, storeColumns } from "../support/requests.ts";

const ROWS = 600;
const column = (cell) => Array.from({ length: ROWS }, (_, row) => cell(row));
const MEASURES = ["COUNT", "NULL_COUNT", "SUM", "MIN", "MAX", "LAST"];

function byHand(keys, values) {
  const groups = Map.groupBy(values, (_, row) => keys[row]);
  return [...groups].sort(([a], [b]) => (a ?? Infinity) - (b ?? Infinity)).map(([key, all]) => {
    const some = all.filter((value) => value !== null), or = (n) => some.length ? n : null;
    const sum = some.reduce((total, value) => total + value, 0);
    const ends = [Math.min(...some), Math.max(...some), some.at(-1)];
    return [key, some.length, all.length - some.length, or(sum), ...ends.map(or)];
  });
}

/** Small batches start the fused kernel early. A filter makes it read columns, and not records. */
async function assertGroups(key, value) {
  const fs = await storeColumns({ key, value, pad: ["u8", column((row) => row % 5)] });
  const request = {
    cohort: COHORT,
    groups: [{ type: "GROUP_CATEGORY", field: "key" }],
    aggregations: MEASURES.map((name) => ({ type: `AGG_${name}`, field: "value" })),
  };
  for (const dropped of [-1, 0]) {
    const kept = (cells) => cells.filter((_, row) => row % 5 !== dropped);
    const filterers = [{ type: "FILTER_RANGE", field: "pad", values: [dropped + 1, 9] }];
    const { data } = await new Pulse({ fs, batchRows: 3 }).process({ ...request, filterers });
    assert.deepEqual(data.map(Object.values), byHand(kept(key[1]), kept(value[1])));
  }
}

Deno.test("a fused kernel reads every narrow type, with its null and its extremes", async () => {
  const ends = {
    u4: [0, 15],
    u8: [0, 254],
    u16: [0, 65534],
    u32: [0, 2 ** 32 - 2],
    i32: [1 - 2 ** 31, 2 ** 31 - 1],
    f32: [-0.5, 1024.25],
    f64: [-0.125, 2 ** 40],
  };
  for (const [type, [low, high]] of Object.entries(ends)) {
    const cells = column((row) => row % 7 === 3 ? null : [low, high, 1, null][row % 11 % 4]);
    const key = ["nullable_u4", column((row) => row > 590 ? null : row % 7)];
    await assertGroups(key, [`nullable_${type}`, cells]);
    await assertGroups([`nullable_${type}`, cells.map((n, row) => row < 90 ? 1 : n)], key);
  }
});

Deno.test("keys that leave a fused kernel's reach lose no row", async () => {
  const value = ["i32", column((row) => 300 - row)];
  const late = (key) => column((row) => row === 333 || row === 500 ? key : row % 3);
  for (const key of [-1, -5e6, 5e6, 0.5, 2 ** 53 + 2, 1e300, null]) {
    await assertGroups(["nullable_f64", late(key)], value);
  }
  await assertGroups(["i64", column((row) => 4e15 + row * row * 40)], value);
  await assertGroups(["i32", column((row) => -row * 30_000)], value);
});

Deno.test("a fused sum of floats keeps what additions round away", async () => {
  const cells = column((row) => row === 100 ? 1e17 : row === 599 ? -1e17 : 1);
  const fs = await storeColumns({ x: ["f64", cells] });
  const aggregations = [{ type: "AGG_SUM", field: "x", label: "sum" }];
  const { data } = await new Pulse({ fs, batchRows: 3 }).process({ cohort: COHORT, aggregations });
  assert.deepEqual(data, [{ sum: 598 }]);
});

Deno.test("an id outside its dictionary is refused by a fused kernel too", async () => {
  const fs = await storeColumns({ t: ["categorical_u8", column((row) => `label ${row % 3}`)] });
  const bytes = fs.read(COHORT.filename);
  bytes[bytes.length - 2] = 3;
  fs.write(COHORT.filename, bytes);
  const request = { cohort: COHORT, groups: [{ field: "t" }] };
  await assert.rejects(new Pulse({ fs, batchRows: 3 }).process(request), {
    code: "ENCODING_INVALID",
    message: /record 599/,
  });
});

Deno.test("fused moments skip nulls on either side, and survive a large offset", async () => {
  // The population variance of 1 to 5 is 2. R: cor(1:5, c(2, 1, 4, 3, 5)) is 0.8.
  const xs = [1, 2, 3, 4, 5, null], ys = [2, 1, 4, 3, 5, 9];
  const fs = await storeColumns({
    key: ["u8", column((row) => +(row >= 300))],
    x: ["nullable_f64", column((row) => xs[row % 6] && 1e12 + xs[row % 6])],
    y: ["u8", column((row) => ys[row % 6])],
  });
  const { data } = await new Pulse({ fs, batchRows: 3 }).process({
    cohort: COHORT,
    groups: [{ type: "GROUP_CATEGORY", field: "key" }],
    aggregations: [
      { type: "AGG_VARIANCE", field: "x" },
      { type: "AGG_CORRELATION", field: "x", params: { field2: "y" } },
      { type: "AGG_CORRELATION", field: "y", params: { field2: "x" } },
    ],
  });
  assertClose(data.map(Object.values), [[0, 2, 0.8, 0.8], [1, 2, 0.8, 0.8]]);
});
