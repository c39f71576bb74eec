import assert from "node:assert/strict";
import { assertClose, codesOf, COHORT, pulseOver } from "../support/requests.ts";

async function described(columns, options) {
  return await (await pulseOver(columns, options)).describe(COHORT.filename);
}

Deno.test("each kind of column is summed up, however the rows are cut", async () => {
  const columns = {
    x: ["nullable_f64", [1.5, 2.5, 4, 10, -3, null]],
    day: ["date", [0, 1, 2, 3, 4, 10]],
    price: ["decimal128", [100, 200, 300, 400, 500, 600], { precision: 5, scale: 2 }],
    ["__proto__"]: ["nullable_categorical_u8", ["b", "a", "b", null, null, "c"]],
    flag: ["packed_bool", [1, 0, 0, 0, 1, 0]],
  };
  for (const options of [{}, { workers: 3, batchRows: 2 }]) {
    const { row_count, columns: [x, day, price, text, flag], warnings } = await described(
      columns,
      options,
    );
    assert.deepEqual([row_count, warnings], [6, []]);
    // As R's `quantile` and `sd` have them.
    assertClose(x, {
      name: "x",
      type: "nullable_f64",
      null_count: 1,
      numeric: {
        ...{ min: -3, p25: 1.5, median: 2.5, p75: 4, max: 10, mean: 3, stddev: Math.sqrt(22.125) },
        histogram: { min: -3, max: 10, bins: [1, 0, 0, 1, 1, 1, 0, 0, 0, 1] },
      },
    });
    const { min, median, max, stddev } = day.numeric;
    assert.deepEqual([min, median, max, stddev], ["1970-01-01", "1970-01-03", "1970-01-11", null]);
    assert.deepEqual([price.numeric.min, price.numeric.p25, price.scale], ["1.00", 2.25, 2]);
    assert.deepEqual([text.name, text.null_count, text.discrete], ["__proto__", 2, {
      distinct_count: 3,
      top_values: [{ value: "b", count: 2 }, { value: "a", count: 1 }, { value: "c", count: 1 }],
    }]);
    assert.deepEqual(flag.discrete.top_values[0], { value: false, count: 4 });
  }
});

Deno.test("an even spread of integers has an even histogram, and long lists are cut", async () => {
  const numbers = Array.from({ length: 14 }, (_, index) => index - 3);
  const { columns: [n, label], warnings } = await described({
    n: ["i32", numbers],
    label: ["categorical_u8", numbers.map(String)],
  });
  assert.deepEqual(n.numeric.histogram, { min: -3, max: 11, bins: [2, 2, 2, 2, 2, 2, 2] });
  assert.deepEqual([label.discrete.distinct_count, label.discrete.top_values.length], [14, 10]);
  assert.deepEqual(warnings, []);
});

Deno.test("columns that are empty, constant, infinite or huge are summed up too", async () => {
  const found = await described({
    none: ["nullable_u8", [null, null]],
    same: ["f64", [2.5, 2.5]],
    endless: ["f64", [1, Infinity]],
    rich: ["decimal128", [9n * 10n ** 37n, 7n * 10n ** 37n], { precision: 38, scale: 0 }],
    huge: ["u64", [2n ** 63n + 1n, 5n]],
  });
  const [none, same, endless, rich, huge] = found.columns.map(({ numeric }) => numeric);
  assert.ok(Object.values(none).every((value) => value === null));
  assert.deepEqual([same.median, same.stddev, same.histogram.bins[0]], [2.5, 0, 2]);
  assert.deepEqual([endless.max, endless.histogram], ["Infinity", null]);
  assertClose([rich.max, rich.mean], [`9${"0".repeat(37)}`, 8e37]);
  assert.deepEqual([huge.min, huge.max], [5, "9223372036854775809"]);
  assert.deepEqual(codesOf(found), ["PULSE_FACET_TRUNCATED"]);
  const empty = await described({ n: ["u8", []], label: ["categorical_u8", []] });
  assert.deepEqual([empty.row_count, empty.columns[1].discrete.top_values], [0, []]);
});
