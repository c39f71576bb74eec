import { existsSync, rmSync } from "node:fs";
import { pathOf } from "../data.ts";
import { duckdb, literal, polars, pulse } from "../peers.ts";
import { pulseQuery } from "../trial.ts";

/** One row for each value of `id6` and of `id3`, shuffled. `sparse` is `id6` in nine rows of ten. */
async function lookup(rows) {
  const at = (extension) => pathOf("lookup", rows, extension);
  if (existsSync(at("pulse"))) return at;
  rmSync(at("duckdb"), { force: true });
  {
    using database = await duckdb(at("duckdb"));
    await database.run(`create table y as select i::integer as number, printf('id%010d', i) as code,
      (case when i % 10 > 0 then i end)::integer as sparse, 's' || hash(i) % 100 as segment,
      (hash(i, 'w') % 1000)::double / 100 as weight
      from range(1, ${Math.ceil(rows / 100)} + 1) t(i) order by hash(i, 'order')`);
    await database.run(`copy y to ${literal(at("parquet"))}`);
  }
  await (await pulse()).import({ input: at("parquet"), output: at("pulse") });
  return at;
}

function joined(label, kind, left, right) {
  const request = (file) => ({
    joins: [{ right: file, kind, on: [{ left_field: left, right_field: right }] }],
    groups: [{ type: "GROUP_CATEGORY", field: "segment" }],
    aggregations: ["v3", "weight"].map((field) => ({ type: "AGG_SUM", field })),
  });
  // The group of unmatched rows has no sum of weights.
  const answer = (rows) => rows.map(([key, v3, weight]) => [key, v3, weight ?? 0]);
  return {
    label,
    table: "h2o",
    rows: 1e7,
    keys: 1,
    trials: {
      Pulse: async (time, rows) =>
        answer(await pulseQuery("h2o", request((await lookup(rows))("pulse")))(time, rows)),
      async DuckDB(time, rows) {
        const at = await lookup(rows);
        using database = await duckdb(pathOf("h2o", rows, "duckdb"), { access_mode: "READ_ONLY" });
        await database.run(`attach ${literal(at("duckdb"))} as side (read_only)`);
        const sql = `select segment, sum(v3), sum(weight)
          from x ${kind} join side.y on ${left} = ${right} group by all`;
        return answer((await time(() => database.run(sql))).getRowsJS());
      },
      async Polars(time, rows) {
        const at = await lookup(rows), pl = await polars();
        const query = () =>
          pl.scanParquet(pathOf("h2o", rows, "parquet"))
            .join(pl.scanParquet(at("parquet")), { leftOn: left, rightOn: right, how: kind })
            .groupBy("segment").agg(pl.col("v3").sum(), pl.col("weight").sum()).collect();
        return answer((await time(query)).rows());
      },
    },
  };
}

export const JOIN = {
  title: "Joined to a table of a hundredth the rows, then two sums by 100 groups",
  cases: [
    joined("inner, integer key", "inner", "id6", "number"),
    joined("inner, text key", "inner", "id3", "code"),
    joined("inner, 90% match", "inner", "id6", "sparse"),
    joined("left, 90% match", "left", "id6", "sparse"),
  ],
};
