import * as fc from "fast-check";
import { assertNoCrash } from "../cells.ts";
import { fixture, fromArrow, fromParquet, oneColumn, parquetOf, range } from "./support.ts";

const deltas = (type, data, encoding) =>
  parquetOf({ ...oneColumn({ type }, data, { encoding }), codec: "UNCOMPRESSED" });

const FILES = [
  ...["types", "uncompressed", "gzip", "brotli", "lz4_raw", "duration"]
    .map((name) => [name, fromParquet, fixture(`${name}.parquet`), 150]),
  ["series", fromParquet, fixture("series.parquet"), 20],
  [
    "deltas",
    fromParquet,
    deltas("INT64", range(200, (i) => BigInt(i * i)), "DELTA_BINARY_PACKED"),
    150,
  ],
  [
    "prefixes",
    fromParquet,
    deltas("BYTE_ARRAY", range(99, (i) => Uint8Array.of(107, 48 + i % 3, i)), "DELTA_BYTE_ARRAY"),
    150,
  ],
  ...["types.arrow", "types.arrows", "rare.arrows"].map((n) => [n, fromArrow, fixture(n), 150]),
  ["series.arrow", fromArrow, fixture("series.arrow"), 20],
];

// Bytes are overwritten and not inserted, so that a change gets past the first check of a length.
const edits = fc.array(
  fc.tuple(
    fc.noBias(fc.nat()),
    fc.oneof(
      fc.array(fc.nat(255), { minLength: 1, maxLength: 2 }),
      fc.constantFrom([0], [1], [255], [255, 255, 255, 127], [255, 255, 255, 255, 7], [0, 0, 0, 0]),
    ),
  ),
  { minLength: 1, maxLength: 3 },
);

for (const [name, read, original, numRuns] of FILES) {
  Deno.test(`changed bytes in ${name} end in rows or in a coded error`, async () => {
    const property = fc.asyncProperty(edits, (changes) => {
      const bytes = original.slice();
      for (const [at, values] of changes) bytes.set(values, at % (bytes.length - values.length));
      return assertNoCrash(() => read(bytes));
    });
    await fc.assert(property, { seed: 5, numRuns });
  });
}
