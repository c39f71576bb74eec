import assert from "node:assert/strict";
import * as fc from "fast-check";
import { GrowingDictionary } from "../../lib/column/growing-dictionary.ts";

const encoder = new TextEncoder();

/** Labels of every length around that of a key, many of them alike but for one byte. */
const label = fc.oneof(
  fc.string({ unit: fc.constantFrom("a", "\0"), maxLength: 20, size: "max" }),
  fc.string({ unit: "binary", maxLength: 8 }),
);

function spansOf(labels) {
  const bounds = [0];
  for (const text of labels) bounds.push(bounds.at(-1) + encoder.encode(text).length);
  const view = new DataView(encoder.encode(labels.join("") + "#".repeat(12)).buffer);
  return { view, bounds: Int32Array.from(bounds), first: 0, stride: 1 };
}

Deno.test("ids are in first-seen order, one by one or in bulk", () => {
  const property = fc.property(fc.array(label, { maxLength: 600, size: "max" }), (all) => {
    const labels = all.filter((text) => text !== ""), distinct = [...new Set(labels)];
    const expected = labels.map((text) => distinct.indexOf(text));
    const single = new GrowingDictionary(), bulk = new GrowingDictionary();
    assert.deepEqual(labels.map((text) => single.internText(text)), expected);
    const ids = new Float64Array(labels.length);
    bulk.internAll(spansOf(labels), ids);
    assert.deepEqual([...ids], expected);
    assert.deepEqual([...bulk.texts()], distinct);
    for (const [id, text] of distinct.entries()) {
      const bytes = encoder.encode(`-${text}-`);
      assert.equal(bulk.find(bytes, 1, bytes.length - 1), id);
    }
    assert.equal(bulk.find(encoder.encode("b".repeat(40)), 0, 40), -1);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

Deno.test("a table that outgrows the cache keeps every label", () => {
  const labels = Array.from({ length: 100_000 }, (_, n) => n % 2 ? `${n}` : `a longer label ${n}`);
  const dictionary = new GrowingDictionary(), ids = new Float64Array(labels.length);
  dictionary.internAll(spansOf(labels), ids);
  dictionary.internAll(spansOf(labels.toReversed()), ids);
  assert.ok(ids.every((id, row) => id === labels.length - 1 - row));
});
