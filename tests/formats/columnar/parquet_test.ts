import assert from "node:assert/strict";
import * as fc from "fast-check";
import { streamOf } from "../../../lib/column/table.ts";
import { writeParquet } from "../../../lib/formats/parquet/write.ts";
import { assertWarns } from "../../ingest/support.ts";
import { assertFails } from "../../support/errors.ts";
import { anyText, tableOf } from "../../support/tables.ts";
import { writtenBy } from "../cells.ts";
import { fixture, fromParquet, oneColumn, parquetOf, range } from "./support.ts";

const OPTIONAL = { repetition_type: "OPTIONAL" };
const TEXT = { type: "BYTE_ARRAY", converted_type: "UTF8" };
const shown = (n) =>
  typeof n === "bigint" ? Number.isSafeInteger(Number(n)) ? Number(n) : `${n}` : n;
const valuesOf = (...file) => fromParquet(parquetOf(...file)).columns.v;

const ENCODINGS = [
  [{ type: "BOOLEAN" }, fc.boolean(), ["PLAIN", "RLE"]],
  [{ type: "INT32" }, fc.integer(), ["RLE_DICTIONARY", "DELTA_BINARY_PACKED", "BYTE_STREAM_SPLIT"]],
  [{ type: "INT64" }, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), ["PLAIN", "DELTA_BINARY_PACKED"]],
  [{ type: "DOUBLE" }, fc.double({ noNaN: true, noDefaultInfinity: true }), ["BYTE_STREAM_SPLIT"]],
  [TEXT, anyText, ["PLAIN", "RLE_DICTIONARY", "DELTA_LENGTH_BYTE_ARRAY", "DELTA_BYTE_ARRAY"]],
];

Deno.test("every encoding gives back what hyparquet-writer was given, at any page size", () => {
  for (const [element, value, encodings] of ENCODINGS) {
    const cells = fc.array(fc.option(value), { minLength: 1, maxLength: 300, size: "max" });
    for (const encoding of encodings) {
      const property = fc.property(cells, fc.constantFrom(50, 1 << 20), (data, pageSize) => {
        const options = { ...oneColumn({ ...element, ...OPTIONAL }, data, { encoding }), pageSize };
        assert.deepEqual(valuesOf(options), data.map(shown), encoding);
      });
      fc.assert(property, { seed: 1, numRuns: 10 });
    }
  }
});

Deno.test("a page longer than a batch is decoded in pieces", () => {
  const words = range(9000, (i) => `shared prefix ${i >> 2}`);
  for (const encoding of ENCODINGS[4][2]) {
    assert.deepEqual(valuesOf(oneColumn(TEXT, words, { encoding })), words, encoding);
  }
  const numbers = range(9000, (i) => i * 7919 % 1001 - 500);
  for (const encoding of ENCODINGS[1][2]) {
    assert.deepEqual(valuesOf(oneColumn({ type: "INT32" }, numbers, { encoding })), numbers);
  }
});

Deno.test("INT96 is nanoseconds and a Julian day, and Spark's overflow is undone", () => {
  const int96 = (nanos, day) => {
    const view = new DataView(new ArrayBuffer(12));
    view.setBigInt64(0, nanos, true);
    view.setInt32(8, day, true);
    return new Uint8Array(view.buffer);
  };
  // Spark adds the Julian offset to the microseconds of +290000-12-30T23:00 in 64 bits.
  const dayMicros = 86_400_000_000n;
  const wrapped = BigInt.asIntN(64, 9_089_380_393_200_000_000n + 2_440_588n * dayMicros);
  const data = [
    int96(1500n, 2_440_588),
    int96(43_200_000_000_000n, 2_451_545),
    int96(wrapped % dayMicros * 1000n, Number(wrapped / dayMicros)),
  ];
  const result = fromParquet(parquetOf(
    oneColumn({ type: "FIXED_LEN_BYTE_ARRAY", type_length: 12 }, data),
    ({ schema }, { meta_data }) => schema[1].type = meta_data.type = "INT96",
  ));
  assert.deepEqual(result.columns.v, [
    "1970-01-01T00:00:00.000001",
    "2000-01-01T12:00:00",
    "+290000-12-30T23:00:00",
  ]);
  assertWarns(result, /below a microsecond/);
});

function annotated(type, data, annotation) {
  return valuesOf(oneColumn({ type }, data), ({ schema }) => Object.assign(schema[1], annotation));
}

Deno.test("annotations from before logical types are heeded", () => {
  const older = (type, data, converted_type) => annotated(type, data, { converted_type });
  assert.deepEqual(older("INT64", [-1n], "TIMESTAMP_MILLIS"), ["1969-12-31T23:59:59.999Z"]);
  assert.deepEqual(older("INT32", [3_723_004], "TIME_MILLIS"), ["01:02:03.004"]);
  assert.deepEqual(older("INT32", [-1], "UINT_32"), [4294967295]);
});

Deno.test("decimals of any length of bytes are exact", () => {
  const digits = [0n, -1n, 255n, -(2n ** 53n) - 1n, 255n - 2n ** 53n, 2n ** 53n + 1n, 2n ** 100n];
  const data = digits.map((n) => {
    const length = (n.toString(2).length >> 3) + 1;
    return Uint8Array.from({ length }, (_, i) => Number(n >> BigInt(8 * (length - 1 - i)) & 255n));
  });
  const decimal = { converted_type: "DECIMAL", precision: 38, scale: 0 };
  assert.deepEqual(annotated("BYTE_ARRAY", data, decimal), digits.map(String));
});

Deno.test("a value that its type cannot hold is refused", async () => {
  const decimal = { converted_type: "DECIMAL", precision: 2, scale: 0 };
  await assertFails(() => annotated("INT32", [100], decimal), "PULSE_DECIMAL_OVERFLOW", /"v"/);
  const far = () => annotated("INT64", [2n ** 62n], { converted_type: "TIMESTAMP_MILLIS" });
  await assertFails(far, "ENCODING_TYPE_MISMATCH", /"v".*292,000 years/);
  for (const letter of ["x", "é"]) {
    const long = () => valuesOf(oneColumn(TEXT, [letter.repeat(65_536)]));
    await assertFails(long, "SERVICE_RESOURCE", /"v".*65,535 bytes/);
  }
});

Deno.test("the older shapes of lists are read by the format's rules", () => {
  const options = {
    schema: [
      { name: "root", num_children: 1 },
      { name: "v", repetition_type: "REQUIRED", converted_type: "LIST", num_children: 1 },
      { name: "list", repetition_type: "REPEATED", num_children: 1 },
      { name: "element", repetition_type: "REQUIRED", type: "INT32" },
    ],
    columnData: [{ name: "v", data: [[1, 2], []] }],
  };
  const repeatedLeaf = { name: "v", repetition_type: "REPEATED", type: "INT32" };
  assert.deepEqual(valuesOf(options, (m) => m.schema.splice(2, 2, repeatedLeaf)), ["[1,2]", "[]"]);
  assert.deepEqual(valuesOf(options, (m) => m.schema.splice(1, 3, repeatedLeaf)), ["[1,2]", "[]"]);
  assert.deepEqual(valuesOf(options, (m) => m.schema[2].name = "array"), [
    '[{"element":1},{"element":2}]',
    "[]",
  ]);
});

Deno.test("LZ4 is read with Hadoop's sizes and without them", () => {
  // Fewer than 15 bytes, stored as one run of literals.
  const block = (bytes) => [bytes.length << 4, ...bytes];
  const hadoop = (bytes) => [0, 0, 0, bytes.length, 0, 0, 0, bytes.length + 1, ...block(bytes)];
  for (const frame of [block, hadoop]) {
    const compressors = { LZ4: (bytes) => Uint8Array.from(frame(bytes)) };
    const options = oneColumn({ type: "INT32" }, [7, -8, 9], { encoding: "PLAIN" });
    assert.deepEqual(valuesOf({ ...options, codec: "LZ4", compressors }), [7, -8, 9]);
  }
});

Deno.test("what is not a whole Parquet file gets a message that says why", async () => {
  const whole = fixture("gzip.parquet"), small = oneColumn({ type: "INT32" }, [1, 2]);
  const cases = [
    [new Uint8Array(0), "DATA_PARSE", /is empty/],
    ["a,b\n1,2\n", "DATA_PARSE", /does not start with PAR1/],
    [whole.subarray(0, -9), "DATA_PARSE", /cut short/],
    ["PARE........PARE", "PULSE_FORMAT_UNSUPPORTED", /encryption/],
    [fixture("variant.parquet"), "PULSE_FORMAT_UNSUPPORTED", /VARIANT/],
    [parquetOf(small, (_, c) => c.meta_data.codec = "LZO"), "PULSE_FORMAT_UNSUPPORTED", /LZO/],
    [parquetOf(small, (_, c) => c.file_path = "x"), "PULSE_FORMAT_UNSUPPORTED", /other files/],
    [parquetOf(small, (m) => m.num_rows = 3n), "DATA_PARSE", /do not add up/],
    [parquetOf(small, (_, c) => c.meta_data.num_values = 3n), "DATA_PARSE", /column "v".*row 1/],
    [
      parquetOf(small, (m) => m.num_rows = m.row_groups[0].num_rows = 2n ** 40n),
      "SERVICE_RESOURCE",
      /expands to more than/,
    ],
    // A list that claims 30 million items.
    [
      Uint8Array.of(80, 65, 82, 49, 0x19, 0xf5, 128, 135, 167, 14, 6, 0, 0, 0, 80, 65, 82, 49),
      "DATA_PARSE",
      /in the footer/,
    ],
  ];
  for (const [bytes, ...expected] of cases) {
    await assertFails(() => fromParquet(bytes), ...expected);
  }
});

Deno.test("a changed value in a page with a checksum is noticed", async () => {
  const table = tableOf([{ name: "v", type: "u32", cells: [0x51525354] }]);
  const { bytes } = await writtenBy((sink) => writeParquet(streamOf(table), sink));
  bytes[bytes.indexOf(0x53)]++;
  await assertFails(() => fromParquet(bytes), "DATA_PARSE", /checksum/);
});

Deno.test("a footer that promises endless rows is refused before any is read", async () => {
  const bomb = parquetOf(oneColumn({ type: "INT32" }, [1]), (metadata) => {
    const group = { ...metadata.row_groups[0], num_rows: 2n ** 27n };
    Object.assign(metadata, { row_groups: range(8, () => group), num_rows: 2n ** 30n });
  });
  await assertFails(() => fromParquet(bomb), "SERVICE_RESOURCE", /expands to more than/);
});
