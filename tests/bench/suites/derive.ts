import { pathOf } from "../data.ts";
import { pulse } from "../peers.ts";
import { duckdbQuery, pulseQuery } from "../trial.ts";

function versusDuckdb(label, request, sql) {
  const trials = {
    Pulse: pulseQuery("h2o", request),
    DuckDB: duckdbQuery("h2o", sql),
  };
  return { label, table: "h2o", rows: 1e7, trials };
}

/** The reader rests for a millisecond after each 2,000 rows. */
async function slowReader(time, rows) {
  const engine = await pulse(),
    cohort = { filename: pathOf("h2o", rows, "pulse") };
  return await time(async () => {
    let count = 0;
    for await (const _ of engine.processStream({ cohort })) {
      if (++count % 2000 === 0) {
        await new Promise((resolve) => setTimeout(resolve, 1));
      }
    }
    return [[count]];
  });
}

export const DERIVE = {
  title: "Expressions, windows and streams",
  cases: [
    versusDuckdb("expression filter, then a sum", {
      filterers: [{
        type: "FILTER_EXPRESSION",
        expression: "v1 > 2 and v3 * v2 < 300",
      }],
      aggregations: [{ type: "AGG_COUNT" }, { type: "AGG_SUM", field: "v3" }],
    }, "select count(*), sum(v3) from x where v1 > 2 and v3 * v2 < 300"),
    versusDuckdb(
      "moving average of 10 by partition",
      {
        windows: [{
          type: "WIN_MOVING_AVG",
          field: "v3",
          label: "mean",
          partition_by: ["id4"],
          order_by: [{ field: "id6" }, { field: "v3" }],
          frame: { mode: "rows", preceding: 9, following: 0 },
        }],
        having: "mean > 80",
        select: ["id4", "mean"],
      },
      `select id4, avg(v3) over (partition by id4 order by id6, v3 rows 9 preceding) as mean
        from x qualify mean > 80`,
    ),
    versusDuckdb("top 100 by a column", {
      sort: [{ field: "v3", desc: true }, { field: "id6" }],
      limit: 100,
      select: ["id4", "id6", "v3"],
    }, "select id4, id6, v3 from x order by v3 desc, id6 limit 100"),
    {
      label: "all rows to a slow reader",
      table: "h2o",
      rows: 1e7,
      trials: { Pulse: slowReader },
    },
  ],
};
