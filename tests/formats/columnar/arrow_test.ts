import assert from "node:assert/strict";
import { assertWarns } from "../../ingest/support.ts";
import { assertFails } from "../../support/errors.ts";
import { arrow } from "./libraries.ts";
import { fixture, fromArrow } from "./support.ts";

/** A stream by apache-arrow. Each batch is a list of `[name, data]`. */
function streamOf(...batches) {
  const fields = batches[0].map(([name, { type }]) => new arrow.Field(name, type, true));
  const schema = new arrow.Schema(fields), writer = new arrow.RecordBatchStreamWriter();
  for (const columns of batches) {
    const children = columns.map(([, data]) => data), { length } = children[0];
    const data = arrow.makeData({ type: new arrow.Struct(fields), length, children });
    writer.write(new arrow.RecordBatch(schema, data));
  }
  return writer.finish().toUint8Array(true);
}

function longs(type, values, rest = {}) {
  return arrow.makeData({ type, length: values.length, data: BigInt64Array.from(values), ...rest });
}

const texts = (...values) => arrow.vectorFromArray(values, new arrow.Utf8());
const read = (data) => fromArrow(streamOf([["v", data]]));

Deno.test("a dictionary can be added to and replaced", () => {
  const type = new arrow.Dictionary(new arrow.Utf8(), new arrow.Int8(), 0);
  const batch = (dictionary, ...ids) => [[
    "v",
    arrow.makeData({ type, length: ids.length, data: Int8Array.from(ids), dictionary }),
  ]];
  const first = texts("a", "b"), longer = first.concat(texts("c", null));
  const bytes = streamOf(batch(first, 1, 0), batch(longer, 2, 3, 0), batch(texts("z", "a"), 0, 1));
  const deltas = [...messagesOf(bytes)].filter((m) => m.isDictionaryBatch());
  assert.deepEqual(deltas.map((message) => message.header().isDelta), [false, true, false]);
  assert.deepEqual(fromArrow(bytes).columns.v, ["b", "a", "c", null, "a", "z", "a"]);
  return assertFails(() => fromArrow(streamOf(batch(first, 2))), "DATA_PARSE", /its dictionary/);
});

function* messagesOf(bytes) {
  const reader = new arrow.MessageReader(bytes);
  for (const message of reader) {
    yield message;
    reader.readMessageBody(message.bodyLength);
  }
}

Deno.test("empty and repeated names are told apart", () => {
  const column = (name) => [name, texts(name).data[0]];
  assert.deepEqual(fromArrow(streamOf(["a", "", "a", "a_2"].map(column))).columns, {
    a: ["a"],
    column_2: [""],
    a_3: ["a"],
    a_2: ["a_2"],
  });
});

Deno.test("times of day keep nanoseconds, and durations are seconds", () => {
  assert.deepEqual(read(longs(new arrow.TimeNanosecond(), [3_600_000_000_001n])).columns.v, [
    "01:00:00.000000001",
  ]);
  assert.deepEqual(read(longs(new arrow.DurationSecond(), [2n ** 53n + 1n])).columns.v, [
    "9007199254740993",
  ]);
  const exact = read(longs(new arrow.DurationNanosecond(), [-1n, 86_400n * 10n ** 12n]));
  assert.deepEqual(exact.columns.v, [-1e-9, 86_400_000]);
  assertWarns(exact);
  const rounded = read(longs(new arrow.DurationNanosecond(), [10n ** 18n + 1n]));
  assert.deepEqual(rounded.columns.v, [1e9]);
  assertWarns(rounded, /"v".*rounded/);
});

Deno.test("nanoseconds are rounded down at both ends of their range", () => {
  const { columns } = read(longs(new arrow.TimestampNanosecond("Asia/Tokyo"), [
    -(2n ** 63n),
    2n ** 63n - 1n,
  ]));
  assert.deepEqual(columns.v, ["1677-09-21T00:12:43.145224Z", "2262-04-11T23:47:16.854775Z"]);
});

Deno.test("a date in milliseconds warns if it has a time of day", () => {
  const result = read(longs(new arrow.DateMillisecond(), [86_400_000n, -1n]));
  assert.deepEqual(result.columns.v, ["1970-01-02", "1969-12-31"]);
  assertWarns(result, /time of day/);
});

Deno.test("what lies under a null is ignored, also under a null struct", () => {
  const secondIsNull = { nullBitmap: Uint8Array.of(1), nullCount: 1 };
  const seconds = (rest) => longs(new arrow.TimestampSecond(), [1n, 2n ** 62n], rest);
  const expected = ["1970-01-01T00:00:01", null];
  assert.deepEqual(read(seconds(secondIsNull)).columns.v, expected);
  const type = new arrow.Struct([new arrow.Field("at", new arrow.TimestampSecond())]);
  const struct = arrow.makeData({ type, length: 2, children: [seconds()], ...secondIsNull });
  assert.deepEqual(read(struct).columns, { "v.at": expected });
});

Deno.test("a negative scale is multiplied out", () => {
  const data = Uint32Array.of(12, 0, 0, 0), type = new arrow.Decimal(-3, 2);
  assert.deepEqual(read(arrow.makeData({ type, length: 1, data })).columns.v, ["12000"]);
});

Deno.test("a stream may lack its end mark, and warns of anything after it", () => {
  const bytes = streamOf([["v", texts("a").data[0]]]);
  assert.deepEqual(fromArrow(bytes.subarray(0, -8)).columns, { v: ["a"] });
  assertWarns(fromArrow(Uint8Array.of(...bytes, ...bytes)), /what follows is not read/);
});

Deno.test("a few bytes cannot make endless rows or an endless cell", async () => {
  const nulls = (length) => arrow.makeData({ type: new arrow.Null(), length });
  await assertFails(() => read(nulls(2 ** 30)), "SERVICE_RESOURCE", /expands to more than/);
  const list = arrow.makeData({
    type: new arrow.List(new arrow.Field("item", new arrow.Null())),
    length: 1,
    valueOffsets: Int32Array.of(0, 2 ** 30),
    child: nulls(2 ** 30),
  });
  await assertFails(() => read(list), "SERVICE_RESOURCE", /"v".*65,535 bytes/);
});

Deno.test("what is not a whole Arrow file gets a message that says why", async () => {
  const cases = [
    [new Uint8Array(0), "DATA_PARSE", /is empty/],
    ["a,b\n1,2\n", "DATA_PARSE", /neither ARROW1 nor a schema/],
    [fixture("types.arrow").subarray(0, -20), "DATA_PARSE", /cut short/],
    [fixture("types.arrows").subarray(0, -20), "DATA_PARSE", /middle of a batch/],
    ["FEA1....", "PULSE_FORMAT_UNSUPPORTED", /Feather version 1/],
  ];
  for (const [bytes, ...expected] of cases) await assertFails(() => fromArrow(bytes), ...expected);
});
