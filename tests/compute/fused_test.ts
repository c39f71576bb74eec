import assert from "node:assert/strict";
import { Pulse } from "../../lib/mod.ts";
import { assertClose, COHORT, storeColumns } from "../support/requests.ts";

const ROWS = 600;
const column = (cell) => Array.from({ length: ROWS }, (_, row) => cell(row));
const MEASURES = ["COUNT", "NULL_COUNT", "SUM", "MIN", "MAX", "LAST"];
const VARIANTS = [-1, 0].flatMap((dropped) =>
  [3, 19].flatMap((rows) => [MEASURES, MEASURES.slice(0, -1)].map((list) => [dropped, rows, list]))
);

function byHand(keys, values) {
  const groups = Map.groupBy(values, (_, row) => keys[row]);
  return [...groups].sort(([a], [b]) => (a ?? Infinity) - (b ?? Infinity)).map(([key, all]) => {
    const some = all.filter((value) => value !== null), or = (n) => some.length ? n : null;
    const sum = some.reduce((total, value) => total + value, 0);
    const ends = [Math.min(...some), Math.max(...some), some.at(-1)];
    return [key, some.length, all.length - some.length, or(sum), ...ends.map(or)];
  });
}

/**
 * Small batches start the fused kernel early. A filter makes it read columns, and not records.
 * `LAST` is not kept by the kernel, which must then tell the group of each row.
 */
async function assertGroups(key, value) {
  const fs = await storeColumns({ key, value, pad: ["u8", column((row) => row % 5)] });
  for (const [dropped, batchRows, measures] of VARIANTS) {
    const kept = (cells) => cells.filter((_, row) => row % 5 !== dropped);
    const { data } = await new Pulse({ fs, batchRows }).process({
      cohort: COHORT,
      filterers: dropped === 0 ? [{ type: "FILTER_RANGE", field: "pad", values: [1, 9] }] : [],
      groups: [{ type: "GROUP_CATEGORY", field: "key" }],
      aggregations: measures.map((name) => ({ type: `AGG_${name}`, field: "value" })),
    });
    const expected = byHand(kept(key[1]), kept(value[1]));
    assert.deepEqual(
      data.map(Object.values),
      expected.map((row) => row.slice(0, measures.length + 1)),
    );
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
  for (
    const key of [
      -1,
      -5e6,
      5e6,
      0.5,
      2 ** 51,
      2 ** 53 + 2,
      -(2 ** 52 + 2 ** 51),
      1e300,
      -1e300,
      null,
    ]
  ) {
    await assertGroups(["nullable_f64", late(key)], value);
  }
  for (const base of [1e15, -1e15, 4e15]) {
    await assertGroups(["i64", column((row) => base + row * row * 40)], value);
  }
  await assertGroups(["i32", column((row) => -row * 30_000)], value);
});

Deno.test("fused groups that are first met late, close together or far apart, are kept", async () => {
  const value = ["nullable_u8", column((row) => row % 13 === 0 ? null : row % 251)];
  for (const gap of [1, 1000]) {
    await assertGroups(["u32", column((row) => gap * (row % 2 ? row % 5 : row >> 4))], value);
  }
});

Deno.test("fused bars order signs, zeros, infinities and nulls, and outlive a far key", async () => {
  const edges = [null, -Infinity, -1e300, -5e-324, -0, 0, 5e-324, 2, 1e300, Infinity];
  const keys = column((row) => row === 450 ? 4e9 : row < 320 ? row % 5 : 5 + row % 40);
  const values = column((row) => keys[row] === 7 ? null : edges[row * row % 23 % edges.length]);
  const id = ["u16", column((row) => row)];
  const fs = await storeColumns({ id, key: ["u32", keys], value: ["nullable_f64", values] });
  for (const [desc, count, batchRows] of [[true, 1, 19], [false, 3, 19], [true, 4, 3]]) {
    const beats = (a, b) => a !== null && (b === null || (desc ? a > b : a < b));
    const ahead = (row) => values.filter((v, i) => keys[i] === keys[row] && beats(v, values[row]));
    const { data } = await new Pulse({ fs, batchRows }).process({
      cohort: COHORT,
      windows: [
        {
          type: "WIN_RANK",
          partition_by: ["key"],
          order_by: [{ field: "value", desc }],
          label: "n",
        },
      ],
      having: `n <= ${count}`,
      select: ["id", "n"],
    });
    const ranks = column((row) => [row, ahead(row).length + 1]);
    assert.deepEqual(data.map(Object.values), ranks.filter(([, rank]) => rank <= count));
  }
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
