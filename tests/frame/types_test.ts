/** `deno check` on this file tests the row types, and running it that the values agree. */

import assert from "node:assert/strict";
import { type Cell, Frame, Series } from "../../lib/frame/mod.ts";

type Same<A, B> = [A, B] extends [B, A] ? unknown : never;

/** Compiles only if `actual` has just the type `Expected`. */
function typed<Expected>(expected: Expected) {
  return <Actual>(actual: Actual & Same<Actual, Expected>): void =>
    assert.deepEqual(actual, expected);
}

interface Pet {
  name: string;
  age?: number;
  born: Date;
}

const born = "1970-01-01T00:00:00Z", given: Pet[] = [{ name: "Rex", age: 3, born: new Date(0) }];
const pets = Frame.fromRecords(given), ages = pets.drop("born");
const legs = Frame.fromColumns({ name: ["Rex"], legs: Int32Array.of(4) });

Deno.test("row types follow the methods", () => {
  type Age = number | null;
  typed<{ name: string; age: Age; born: string }>({ name: "Rex", age: 3, born })(pets.at(0)!);
  typed<{ years: Age }>({ years: 3 })(pets.select("age").rename({ age: "years" }).at(0)!);
  typed<string | null>("3")(pets.cast({ age: "text" }).at(0)!.age);
  typed<boolean>(true)(pets.withColumn("age", (row) => row.age === 3).at(0)!.age);
  typed<string>("3")(pets.withColumn("d", [3], { type: "decimal" }).at(0)!.d);
  typed<Cell>(4)(pets.withColumn("next", "age + 1").at(0)!.next);
  typed<Age>(3)(pets.column("age").mean());
  typed<number[]>([3])(pets.column("age").dropNull().toArray());
  typed<(number | bigint)[]>([1])(Series.from([1n]).toArray());
  typed<{ name: string; n: number; top: Age; f: boolean }>({ name: "Rex", n: 1, top: 3, f: true })(
    pets.groupBy("name")
      .aggregate({ n: "size", top: ["age", "max"], f: (group) => group.length > 0 }).at(0)!,
  );
  typed<{ name: string; age: Age; legs: number }>({ name: "Rex", age: 3, legs: 4 })(
    ages.join(legs, { on: "name" }).at(0)!,
  );
  typed<{ name: string; age: Age; legs: Age }>({ name: "Rex", age: 3, legs: 4 })(
    ages.join(legs, { kind: "left" }).at(0)!,
  );
  typed<Age>(null)(ages.concat(legs).at(0)!.legs);
  // @ts-expect-error There is no such column.
  assert.throws(() => pets.sort("weight"));
});

Deno.test("a typed frame is also a plain one", () => {
  const width = (frame: Frame): number => frame.columns.length;
  const count = (series: Series): number => series.count();
  assert.deepEqual([width(pets), width(legs.head()), count(legs.column("legs"))], [3, 2, 1]);
});
