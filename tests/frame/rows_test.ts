import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Frame, Series } from "../../lib/frame/mod.ts";
import { assertFails } from "../support/errors.ts";

const INVALID = "SERVICE_VALIDATION";
const pets = Frame.fromColumns({
  name: ["Rex", "Tom", "Ava", "Bo"],
  kind: ["dog", "cat", "dog", null],
  age: [3, null, 7, 3],
});
const names = (frame) => frame.column("name").toArray().join(" ");

Deno.test("columns are chosen, renamed, added and mapped", async () => {
  assert.deepEqual(pets.select("age", "name").columns, ["age", "name"]);
  assert.deepEqual(pets.setIndex("kind").select("age").columns, ["kind", "age"]);
  assert.deepEqual(pets.setIndex("kind").drop("kind").index, []);
  assert.equal(pets.select().length, 4);
  assert.deepEqual(pets.setIndex("name").rename({ name: "kind", kind: "name" }).index, ["kind"]);
  assert.deepEqual(pets.withColumn("kind", "upper(kind)").toRows()[0], ["Rex", "DOG", 3]);
  assert.deepEqual(pets.withColumn("i", (_, i) => i, { at: 1 }).toRows()[2], ["Ava", 2, "dog", 7]);
  assert.equal(pets.withColumn("d", "'2024-01-01'", { type: "date" }).types.d, "date");
  assert.deepEqual(Frame.fromColumns({}).withColumn("a", [1, 2]).toRows(), [[1], [2]]);
  assert.deepEqual(pets.setIndex("name").map((v) => `${v}`).toRows()[1], ["Tom", "cat", "null"]);
  assert.deepEqual(pets.map((v) => v * 2, { columns: ["age"] }).toRows()[2], ["Ava", "dog", 14]);
  await assertFails(() => pets.select("agee"), INVALID, /^select: .*did you mean "age"/);
  await assertFails(() => pets.rename({ age: "name" }), "PULSE_RESHAPE_NAME_COLLISION");
  await assertFails(() => pets.withColumn("x", [1]), INVALID, /1 value for 4 rows/);
  await assertFails(() => pets.withColumn("x", "age +"), INVALID, /position/);
  await assertFails(() => pets.withColumn("x", async () => await 1), "ENCODING_TYPE_MISMATCH");
});

Deno.test("a series in another order is not placed by position", async () => {
  const labelled = pets.setIndex("name"), ages = labelled.column("age");
  assert.deepEqual(labelled.withColumn("x", ages.shift()).toColumns().x, [null, 3, null, 7]);
  await assertFails(() => labelled.withColumn("x", ages.sort()), INVALID, /labels in "name"/);
  await assertFails(() => Frame.fromColumns({ a: ages, b: ages.sort() }), INVALID, /labels/);
});

Deno.test("rows are filtered and found by expression or function", () => {
  assert.equal(names(pets.filter("age < 5")), "Rex Bo");
  assert.equal(names(pets.filter("name matches '^[RT]'")), "Rex Tom");
  assert.equal(names(pets.filter((row, i) => row.kind === "dog" && i > 0)), "Ava");
  assert.deepEqual(pets.find("age == nil"), { name: "Tom", kind: "cat", age: null });
  assert.equal(pets.find("age > 9"), undefined);
  assert.deepEqual([0, 1, 3].map((from) => pets.findIndex("kind == 'dog'", from)), [0, 2, -1]);
  const many = Series.range(0, 10_000);
  assert.deepEqual(many.filter("value % 4500 == 0").toArray(), [0, 4500, 9000]);
  assert.equal(many.findIndex("value % 4500 == 0", 4501), 9000);
  assert.equal(many.toFrame().withColumn("t", "string(value)").at(-1).t, "9999");
});

Deno.test("warnings follow a frame through later steps", () => {
  const ratio = pets.withColumn("x", "1 / (age - 3)").filter("kind != 'dgo'");
  const codes = ["PULSE_EXPRESSION_DIVIDE_BY_ZERO", "PULSE_FILTER_LABEL_UNKNOWN"];
  const later = [
    ratio.groupBy("kind").summarize("count").column("x"),
    pets.concat(ratio),
    pets.join(ratio),
    pets.withColumn("y", ratio.column("x").concat(Series.from([0]))),
  ];
  for (const each of later) assert.deepEqual(each.warnings.map(({ code }) => code), codes);
  assert.match(String(ratio), /warning \[PULSE_FILTER_LABEL_UNKNOWN\].*"dog"/);
});

Deno.test("rows are chosen by position", async () => {
  for (const bounds of [[], [1], [-1], [1, -1], [3, 1], [-9, 9], [2, -9]]) {
    assert.deepEqual(pets.slice(...bounds).toRecords(), pets.toRecords().slice(...bounds));
  }
  assert.deepEqual([pets.head(2), pets.tail(1), pets.tail(0), pets.tail(9)].map(names), [
    "Rex Tom",
    "Bo",
    "",
    "Rex Tom Ava Bo",
  ]);
  assert.equal(names(pets.take([-1, 0, 0])), "Bo Rex Rex");
  assert.equal(names(pets.dropRows([0, -1])), "Tom Ava");
  assert.deepEqual([pets.at(4), pets.at(-5), pets.at(-1).name], [undefined, undefined, "Bo"]);
  await assertFails(() => pets.take([4]), INVALID, /no row 4 among 4 rows/);
  await assertFails(() => pets.head(-1), INVALID);
  await assertFails(() => pets.slice(0.5), INVALID);
});

Deno.test("sorting and distinct agree with the same work on arrays", () => {
  const record = fc.record({
    a: fc.option(fc.constantFrom("x", "y", "Z")),
    b: fc.option(fc.constantFrom(-1.5, 0, 2)),
  });
  const direction = fc.record({ desc: fc.boolean(), nullsFirst: fc.boolean() });
  const by = (name, { desc, nullsFirst }) => ({ [name]: p }, { [name]: q }) =>
    p === q
      ? 0
      : p === null || q === null
      ? ((p === null) === nullsFirst ? -1 : 1)
      : (p < q) === desc
      ? 1
      : -1;
  fc.assert(
    fc.property(
      fc.array(record, { minLength: 1 }),
      direction,
      direction,
      (given, first, second) => {
        const records = given.map((each, i) => ({ ...each, i })),
          frame = Frame.fromRecords(records);
        assert.deepEqual(
          frame.sort({ column: "a", ...first }, { column: "b", ...second }).toRecords(),
          records.toSorted(by("b", second)).toSorted(by("a", first)),
        );
        for (const [keep, find] of [["first", "find"], ["last", "findLast"]]) {
          assert.deepEqual(
            frame.distinct({ columns: ["a", "b"], keep }).toRecords(),
            records.filter((row) =>
              row === records[find](({ a, b }) => a === row.a && b === row.b)
            ),
          );
        }
      },
    ),
    { seed: 2, numRuns: 100 },
  );
});

Deno.test("rows are set, inserted and appended", async () => {
  assert.deepEqual(pets.setRows([0, 1], { kind: "eel", age: null }).head(3).toRows(), [
    ["Rex", "eel", null],
    ["Tom", "eel", null],
    ["Ava", "dog", 7],
  ]);
  assert.deepEqual(pets.insertRows(1, [{ name: "Kit" }]).toRows()[1], ["Kit", null, null]);
  assert.equal(names(pets.insertRows(4, [{ name: "A" }, { name: "B" }]).tail(3)), "Bo A B");
  const more = Frame.fromRecords([{ legs: 2, name: "Jay" }]);
  assert.deepEqual(pets.head(1).concat(more).toRows(), [
    ["Rex", "dog", 3, null],
    ["Jay", null, null, 2],
  ]);
  await assertFails(() => pets.insertRows(0, [{ nme: "Kit" }]), INVALID, /"name"/);
  await assertFails(() => pets.insertRows(5, []), INVALID, /from 0 to 4/);
});

Deno.test("an index of several levels is set, swapped, sorted and searched", async () => {
  const frame = pets.setIndex("kind", "age");
  assert.deepEqual(frame.columns, ["kind", "age", "name"]);
  assert.equal(names(frame.loc("cat", ["dog", 7], { age: 3 }, null)), "Tom Ava Rex Bo Bo");
  assert.equal(names(frame.swapLevels("kind", "age").loc(3)), "Rex Bo");
  assert.equal(names(frame.sortIndex({ desc: true })), "Ava Rex Tom Bo");
  assert.deepEqual([frame.resetIndex("kind").index, frame.resetIndex().index], [["age"], []]);
  assert.deepEqual(frame.column("kind").index, ["age"]);
  const days = Frame.fromColumns({ day: ["2024-01-01", "2024-01-02"], n: [1, 2] })
    .cast({ day: "date" }).setIndex("day").column("n");
  assert.deepEqual(days.loc(new Date("2024-01-02"), "2024-01-01").toArray(), [2, 1]);
  await assertFails(() => frame.loc(["dog", 4]), INVALID, /"dog" in "kind" and 4 in "age"/);
  await assertFails(() => frame.loc({ name: "Rex" }), INVALID, /"name" is not a level/);
  await assertFails(() => frame.loc(["dog", 3, 1]), INVALID, /3 values/);
  await assertFails(() => pets.loc(0), INVALID, /no index/);
});

Deno.test("a series is searched, ordered and looked up", async () => {
  const ages = pets.column("age"), kinds = pets.column("kind");
  assert.deepEqual([ages.indexOf(3), ages.indexOf(3, 1), ages.indexOf(null)], [0, 3, 1]);
  assert.deepEqual([ages.includes(3.5), kinds.includes("cat")], [false, true]);
  assert.equal(Series.from([2n ** 60n, 2n ** 60n + 1n]).indexOf(2n ** 60n + 1n), 1);
  assert.deepEqual(kinds.isIn(["cat", "eel"]).toArray(), [false, true, false, false]);
  assert.deepEqual(ages.argsort({ desc: true }), [2, 0, 3, 1]);
  assert.deepEqual([ages.isSorted(), ages.sort().isSorted()], [false, true]);
  assert.deepEqual(ages.filter((age, i) => age === 3 && i > 0).toArray(), [3]);
  const sounds = Series.from(["woof", "?"], { index: { kind: ["dog", null] } });
  assert.deepEqual(kinds.lookup(sounds).toArray(), ["woof", null, "woof", null]);
  assert.deepEqual(sounds.insert(0, "mew", { kind: "cat" }).loc("cat").toArray(), ["mew"]);
  await assertFails(() => kinds.lookup(sounds.concat(sounds)), INVALID, /labels 2 rows/);
});

Deno.test("arguments in another library's form are refused, and not ignored", async () => {
  const ages = pets.column("age");
  for (
    const work of [
      () => pets.distinct(["kind"]),
      () => pets.distinct("kind"),
      () => pets.select(["kind"]),
      () => pets.filter(async () => await false),
      () => pets.map("age + 1"),
      () => pets.map(String, ["age"]),
      () => pets.withColumn("x", "age", "float"),
      () => pets.setIndex("age").sortIndex("desc"),
      () => ages.sort((a, b) => b - a),
      () => ages.sort({ ascending: false }),
      () => ages.filter(async () => await false),
      () => new Frame([{ a: 1 }]),
    ]
  ) await assertFails(work, INVALID);
});
