/** The expected values are those that `fixtures/make.ts` gave to the writers. */

import assert from "node:assert/strict";
import { assertWarns } from "../../ingest/support.ts";
import { fixture, fromArrow, fromParquet, range } from "./support.ts";

function withNullRow(columns) {
  return Object.fromEntries(Object.entries(columns).map(([name, two]) => [name, [...two, null]]));
}

const COMMON = withNullRow({
  flag: [true, false],
  tiny: [-128, 127],
  int: [-2147483648, 2147483647],
  uint: [0, 4294967295],
  big: ["-9223372036854775808", "9007199254740993"],
  ubig: ["18446744073709551615", 1],
  single: [0.1, "-Infinity"],
  double: [1e-300, null],
  cents: ["-0.01", "1234567.89"],
  money: ["9999999999999999.99", "-5.00"],
  wide: ["-9999999999999999999999999999.9999999999", "0.5000000000"],
  day: ["0001-01-01", "2024-02-29"],
  millis: ["9999-12-31T23:59:59.999", "1969-12-31T23:59:59.5"],
  micros: ["2500-01-01T00:00:00.000001", "1969-12-31T23:59:59.9995"],
  nanos: ["2262-04-11T00:00:00.123456", "1969-12-31T23:59:59.999999"],
  instant: ["2024-06-01T10:00:00Z", "1970-01-01T00:00:00Z"],
  clock: ["00:00:00", "23:59:59.25"],
  label: ["", "Zoë has a name of more than twelve bytes"],
  bytes: ["plain", "/wA="],
  "place.city": ["Oslo", null],
  "place.spot.x": [1, null],
  numbers: ["[1,null,3]", "[]"],
  grid: ['[["a"],[],null]', '[["b","c\\""]]'],
  visits: ['[{"day":"2024-01-04","paid":"1.50"},null]', '[{"day":null,"paid":"0.25"}]'],
});
const LOSSES = [/"nanos".*below a microsecond/, /"bytes".*base64/];

const SERIES = {
  square: range(4500, (i) => i * i),
  gappy: range(4500, (i) => i % 7 === 0 ? null : i % 5),
  quarter: range(4500, (i) => i / 4),
  name: range(4500, (i) => `row ${i}`),
  key: range(4500, (i) => `k${i % 3}`),
  list: range(4500, (i) => JSON.stringify(range(i % 3))),
};

Deno.test("every type that DuckDB writes to Parquet keeps its values", () => {
  const result = fromParquet(fixture("types.parquet"));
  assert.deepEqual(result.columns, {
    ...COMMON,
    ...withNullRow({
      id: ["00112233-4455-6677-8899-aabbccddeeff", null],
      span: ["P14M3DT0.5S", "PT0S"],
      scores: ['{"1":["2.5"],"2":null}', "{}"],
    }),
  });
  assertWarns(result, ...LOSSES);
});

Deno.test("every type that Polars writes to Arrow keeps its values, in a file and a stream", () => {
  for (const name of ["types.arrow", "types.arrows"]) {
    const result = fromArrow(fixture(name));
    assert.deepEqual(result.columns, COMMON);
    assertWarns(result, ...LOSSES);
  }
});

Deno.test("rows carry on across batches, pages and row groups", () => {
  assert.deepEqual(fromParquet(fixture("series.parquet")).columns, SERIES);
  const { gappy, key, list } = SERIES;
  assert.deepEqual(fromArrow(fixture("series.arrow")).columns, { gappy, key, list });
});

Deno.test("each Parquet codec gives the same rows", () => {
  const expected = { n: range(40), text: range(40, (i) => `value ${i % 4}`) };
  for (const codec of ["uncompressed", "gzip", "brotli", "lz4_raw"]) {
    assert.deepEqual(fromParquet(fixture(`${codec}.parquet`)).columns, expected, codec);
  }
});

Deno.test("a duration that only the embedded Arrow schema knows of becomes seconds", () => {
  assert.deepEqual(fromParquet(fixture("duration.parquet")).columns, { wait: [1.5, -0.001, null] });
});

Deno.test("the rarer Arrow types keep their values", () => {
  const result = fromArrow(fixture("rare.arrows"));
  assert.deepEqual(result.columns, {
    runs: ["a", "a", null],
    pairs: ["[1,2]", null, "[3,4]"],
    large: ['["x"]', "[]", null],
    coded: ['["x","y"]', '["x"]', null],
    map: ['{"k":1}', "{}", null],
    either: ["1", '"two"', "3"],
    d64: ["1.25", "-2.00", null],
    d256: [`1${"0".repeat(48)}.01`, "-0.05", null],
    half: [1.5, -65504, null],
    gap: ["P1M2DT0.000000003S", "PT-1S", null],
  });
  assertWarns(result, /"d256".*60 digits.*text/);
});
