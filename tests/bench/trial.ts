/**
 * A trial is `async (time, rows) => answer`: one run of one engine on one case. It passes the work
 * that counts to `time`, and returns the rows of its answer as lists, to be compared.
 */

import { pathOf } from "./data.ts";
import { duckdb, polars, pulse } from "./peers.ts";

/** `request` has no cohort, or is a function of one. */
export function pulseQuery(
  table,
  request,
  answerOf = ({ data }) => data.map(Object.values),
  options = {},
) {
  return async (time, rows) => {
    const engine = await pulse(options), cohort = { filename: pathOf(table, rows, "pulse") };
    const whole = typeof request === "function" ? request(cohort) : { cohort, ...request };
    return answerOf(await time(() => engine.process(whole)));
  };
}

/** Opening the database and turning the result into JavaScript are not timed. */
export function duckdbQuery(table, sql) {
  return async (time, rows) => {
    using database = await duckdb(pathOf(table, rows, "duckdb"), {
      access_mode: "READ_ONLY",
    });
    return (await time(() => database.run(sql))).getRowsJS();
  };
}

export function polarsQuery(table, build) {
  return async (time, rows) => {
    const pl = await polars(), path = pathOf(table, rows, "parquet");
    return (await time(() => build(pl.scanParquet(path), pl).collect())).rows();
  };
}

/**
 * A few numbers that differ if the answers do, whatever the order of the rows: their count, and the
 * sum of each other column, weighted by a hash of the row's first `keys` columns.
 */
export function digest(answer, keys = 0) {
  const sums = [answer.length];
  for (const row of answer) {
    let weight = 1;
    for (const character of row.slice(0, keys).join()) {
      weight = (weight * 31 + character.codePointAt(0)) % 1009 + 1;
    }
    row.slice(keys).forEach((value, i) =>
      sums[i + 1] = (sums[i + 1] ?? 0) + weight * Number(value)
    );
  }
  return sums;
}
