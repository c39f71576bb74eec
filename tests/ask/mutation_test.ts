import assert from "node:assert/strict";
import * as fc from "fast-check";
import { casesIn, pulseWithTables } from "./cases.ts";

const pulse = await pulseWithTables();
const cases = [...casesIn("questions.txt"), ...casesIn("fresh.txt")];
const WORDS = cases.flatMap(({ query }) => query.split(" "));
const ODD = [
  ...`" ' \` ( ) [ ] \\ , - . % __proto__ constructor 1e999 -0 007 9999-99 0000-01-01`.split(" "),
  ...["99999999999999999999999", "\u0000", "\u202e", "\ud800", "İ", "😀", "\n", '""'],
];

const edit = fc.tuple(
  fc.nat(4),
  fc.nat(),
  fc.oneof(fc.constantFrom(...WORDS), fc.constantFrom(...ODD)),
);

function mutated(query, edits) {
  const words = query.split(" ");
  for (const [kind, place, word] of edits) {
    const at = place % Math.max(1, words.length);
    if (kind === 0) words.splice(at, 1);
    else if (kind === 1) words.splice(at, 0, word);
    else if (kind === 2) words[at] = word;
    else if (kind === 3) words[at] += word;
    else words.push(...words.splice(0, at));
  }
  return words.join(" ") || " ";
}

Deno.test("a mutated question ends in a result or in a coded error", async () => {
  const samples = fc.tuple(
    fc.constantFrom(...cases),
    fc.array(edit, { minLength: 1, maxLength: 2 }),
  );
  const numRuns = Number(Deno.env.get("PULSE_TEST_MUTATIONS") ?? 300);
  let answered = 0;
  for (const [{ file, query }, edits] of await fc.sample(samples, { seed: 6, numRuns })) {
    const text = mutated(query, edits);
    await pulse.ask({ file, query: text }).then(() => answered++, (error) => {
      assert.notEqual(error.code, "SERVICE_INTERNAL", `${text}\n${error.cause?.stack}`);
      assert.ok(error.fixup.hint, text);
    });
  }
  assert.ok(answered > 10);
});

Deno.test("a word that means nothing is never skipped, wherever it stands", async () => {
  const plain = cases.filter(({ query }) => !/["']|contain|starts/.test(query));
  const samples = fc.tuple(fc.constantFrom(...plain), fc.nat());
  for (
    const [{ file, query }, place] of await fc.sample(samples, { seed: 7, numRuns: 200 })
  ) {
    const words = query.split(" ");
    const text = words.toSpliced(place % (words.length + 1), 0, "zqxjk").join(" ");
    const { errors, process } = await pulse.ask({ file, query: text, on_invalid: "suggest" });
    assert.equal(process, undefined, text);
    assert.match(errors[0].code, /^PULSE_QUERY_/, text);
  }
});
