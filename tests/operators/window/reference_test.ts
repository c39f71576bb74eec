/** Every window against a definition that looks at each row's partition afresh. */

import * as fc from "fast-check";
import { assertClose, derive, floats, integers, range, texts } from "../derived.ts";

const present = (cells) => cells.filter((cell) => cell !== null);
const sum = (cells) => cells.reduce((total, cell) => total + cell, 0);
const mean = (cells) => sum(cells) / cells.length;
const deviation = (cells) =>
  Math.sqrt(sum(cells.map((cell) => (cell - mean(cells)) ** 2)) / (cells.length - 1));

const overFrame = (summary, fewest = 1) => ({ xs, at, frame }) => {
  const { preceding = Infinity, following = Infinity } = frame;
  const cells = present(xs.slice(Math.max(0, at - preceding), at + following + 1));
  return cells.length < fewest ? null : summary(cells);
};

const againstEarlier = (change) => ({ xs, at, params }) => {
  const earlier = xs[at - params.periods] ?? null;
  return earlier === null || xs[at] === null ? null : change(xs[at], earlier);
};

const REFERENCE = {
  WIN_LAG: ({ xs, at, params }) => at < params.offset ? params.default : xs[at - params.offset],
  WIN_LEAD: ({ xs, at, params }) => xs[at + params.offset] ?? null,
  WIN_ROW_NUMBER: ({ at }) => at + 1,
  WIN_RANK: ({ keys, at }) => keys.indexOf(keys[at]) + 1,
  WIN_DENSE_RANK: ({ keys, at }) => new Set(keys.slice(0, at + 1)).size,
  WIN_RUNNING_SUM: overFrame(sum),
  WIN_RUNNING_AVG: overFrame(mean),
  WIN_MOVING_SUM: overFrame(sum),
  WIN_MOVING_AVG: overFrame(mean),
  WIN_MOVING_MIN: overFrame((cells) => Math.min(...cells)),
  WIN_MOVING_MAX: overFrame((cells) => Math.max(...cells)),
  WIN_MOVING_STDDEV: overFrame(deviation, 2),
  WIN_EWMA: ({ xs, at, params: { alpha } }) =>
    xs[at] === null
      ? null
      : present(xs.slice(0, at + 1)).reduce((level, x) => alpha * x + (1 - alpha) * level),
  WIN_DIFF: againstEarlier((x, earlier) => x - earlier),
  WIN_PCT_CHANGE: againstEarlier((x, earlier) => earlier === 0 ? null : x / earlier - 1),
  WIN_FILL: ({ xs, at, params }) =>
    (params.method === "next" ? present(xs.slice(at))[0] : present(xs.slice(0, at + 1)).at(-1)) ??
      null,
};

function compare(a, b, desc) {
  if (a === null || b === null) return (a === null) - (b === null);
  return (a < b ? -1 : a > b ? 1 : 0) * (desc ? -1 : 1);
}

function reference(rows, window) {
  return rows.map((row) => {
    const partition = rows
      .filter((other) => window.partition_by.every((name) => other[name] === row[name]))
      .sort((a, b) =>
        window.order_by.reduce((order, k) => order || compare(a[k.field], b[k.field], k.desc), 0)
      );
    return REFERENCE[window.type]({
      ...window,
      xs: partition.map(({ x }) => x),
      keys: partition.map((other) => JSON.stringify(window.order_by.map((k) => other[k.field]))),
      at: partition.indexOf(row),
    });
  });
}

function windowsOf({ preceding, following, open, step, method, ...keys }) {
  const frame = { preceding, following }, openFrame = { ...frame, ...open };
  return [
    { type: "WIN_LAG", params: { offset: step - 1, default: -99 } },
    { type: "WIN_LEAD", params: { offset: step } },
    ...["ROW_NUMBER", "RANK", "DENSE_RANK"].map((name) => ({ type: `WIN_${name}` })),
    ...["MOVING_SUM", "MOVING_AVG"].map((name) => ({ type: `WIN_${name}`, frame })),
    ...["RUNNING_SUM", "RUNNING_AVG", "MOVING_MIN", "MOVING_MAX", "MOVING_STDDEV"]
      .map((name) => ({ type: `WIN_${name}`, frame: openFrame })),
    { type: "WIN_EWMA", params: { alpha: 1 / step } },
    { type: "WIN_DIFF", params: { periods: step } },
    { type: "WIN_PCT_CHANGE", params: { periods: step } },
    { type: "WIN_FILL", params: { method } },
  ].map((window) => ({ ...window, ...keys, field: "x", label: window.type }));
}

async function check(rows, choices, numbers) {
  const cells = (name) => rows.map((row) => row[name]), windows = windowsOf(choices);
  const columns = [texts("t", cells("t")), integers("i", cells("i")), numbers("x", cells("x"))];
  const { out } = await derive(columns, { windows });
  for (const window of windows) {
    assertClose(out[window.type] ?? [], reference(rows, window), 1e-11, window.type);
  }
}

const anyRow = fc.record({
  t: fc.constantFrom("b", "a", "é", "", null),
  i: fc.option(fc.integer({ min: -2, max: 3 })),
  x: fc.option(fc.integer({ min: -8, max: 8 }), { freq: 4 }),
});

const anyChoices = fc.record({
  partition_by: fc.subarray(["t", "i"]),
  order_by: fc.uniqueArray(
    fc.record({ field: fc.constantFrom("t", "i", "x"), desc: fc.boolean() }),
    { minLength: 1, selector: ({ field }) => field },
  ),
  preceding: fc.nat(6),
  following: fc.nat(4),
  open: fc.constantFrom({}, { preceding: undefined }, { following: undefined }, {
    preceding: undefined,
    following: undefined,
  }),
  step: fc.integer({ min: 1, max: 4 }),
  method: fc.constantFrom("previous", "next"),
});

Deno.test("windows agree with their definitions on tables with nulls and ties", async () => {
  const anyRows = fc.array(anyRow, { maxLength: 40, size: "max" });
  const property = fc.asyncProperty(anyRows, anyChoices, fc.constantFrom(floats, integers), check);
  await fc.assert(property, { seed: 4, numRuns: 40 });
});

Deno.test("windows agree with their definitions over hundreds of partitions", async () => {
  const rows = range(
    900,
    (n) => ({ t: `t${n * 7 % 5}`, i: n * n % 601, x: n % 13 ? n % 17 : null }),
  );
  await check(rows, {
    partition_by: ["i"],
    order_by: [{ field: "t", desc: true }],
    preceding: 1,
    following: 0,
    open: {},
    step: 1,
    method: "previous",
  }, floats);
});
