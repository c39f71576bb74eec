import { rmSync } from "node:fs";
import { FOLDER, pathOf } from "../data.ts";
import { duckdb, literal, polars, pulse } from "../peers.ts";
import { duckdbQuery, polarsQuery, pulseQuery } from "../trial.ts";

const MEASURES = {
  sum: { type: "AGG_SUM", sql: "sum", polars: "sum" },
  mean: { type: "AGG_AVERAGE", sql: "avg", polars: "mean" },
  max: { type: "AGG_MAX", sql: "max", polars: "max" },
  min: { type: "AGG_MIN", sql: "min", polars: "min" },
  median: { type: "AGG_MEDIAN", sql: "median", polars: "median" },
  sd: { type: "AGG_STDDEV", params: { ddof: 1 }, sql: "stddev", polars: "std" },
};

/** `measures` are such as `sum v1`. */
export function groupedQuestion(keys, measures) {
  const parts = measures.map((text) => text.split(" "))
    .map(([name, field], i) => ({ ...MEASURES[name], field, label: `m${i}` }));
  return {
    request: {
      groups: keys.map((field) => ({ type: "GROUP_CATEGORY", field })),
      aggregations: parts.map(({ type, params, field, label }) => ({
        type,
        params,
        field,
        label,
      })),
    },
    sql: `select ${keys}, ${parts.map(({ sql, field }) => `${sql}(${field})`)} from x group by all`,
    build: (frame, pl) =>
      frame.groupBy(keys)
        .agg(...parts.map(({ polars, field, label }) => pl.col(field)[polars]().alias(label))),
  };
}

function grouped(name, table, rows, keys, measures) {
  const { request, sql, build } = groupedQuestion(keys, measures);
  return {
    label: `${name}${measures.join(", ")} by ${keys.join(", ")}`,
    table,
    rows,
    keys: keys.length,
    trials: {
      Pulse: pulseQuery(table, request),
      DuckDB: duckdbQuery(table, sql),
      Polars: polarsQuery(table, build),
    },
  };
}

function question(label, keys, request, sql, build) {
  const trials = {
    Pulse: pulseQuery("h2o", request),
    DuckDB: duckdbQuery("h2o", sql),
    Polars: polarsQuery("h2o", build),
  };
  return { label, table: "h2o", rows: 1e7, keys, trials };
}

/** A request that computes one column from the result of another. */
function withFormula(inner, keys, expression) {
  return (cohort) => ({
    cohort: { request: { cohort, ...inner } },
    attributes: [{ type: "ATTR_FORMULA", expression, label: "value" }],
    select: [...keys, "value"],
  });
}

const Q7 = question(
  "q7: max v1 − min v2 by id3",
  1,
  withFormula(groupedQuestion(["id3"], ["max v1", "min v2"]).request, ["id3"], "m0 - m1"),
  "select id3, max(v1) - min(v2) from x group by id3",
  (frame, pl) => frame.groupBy("id3").agg(pl.col("v1").max().sub(pl.col("v2").min())),
);

const Q8 = question(
  "q8: largest two v3 by id6",
  1,
  {
    windows: [{
      type: "WIN_ROW_NUMBER",
      label: "place",
      partition_by: ["id6"],
      order_by: [{ field: "v3", desc: true }],
    }],
    having: "place <= 2",
    select: ["id6", "v3"],
  },
  "select id6, v3 from x qualify row_number() over (partition by id6 order by v3 desc) <= 2",
  (frame, pl) => frame.groupBy("id6").agg(pl.col("v3").sort(true).head(2)).explode("v3"),
);

const Q9 = question(
  "q9: squared correlation of v1, v2 by id2, id4",
  2,
  withFormula(
    {
      groups: groupedQuestion(["id2", "id4"], []).request.groups,
      aggregations: [{
        type: "AGG_CORRELATION",
        field: "v1",
        params: { field2: "v2" },
        label: "r",
      }],
    },
    ["id2", "id4"],
    "r * r",
  ),
  "select id2, id4, pow(corr(v1, v2), 2) from x group by all",
  (frame, pl) => frame.groupBy(["id2", "id4"]).agg(pl.pearsonCorr("v1", "v2").pow(2)),
);

const ALL_IDS = ["id1", "id2", "id3", "id4", "id5", "id6"];
const OUTPUT = `${FOLDER}/groups`;

async function totalsOfParquet() {
  using database = await duckdb();
  const sql = `select count(*), sum(id6), sum(total), sum(n) from ${literal(`${OUTPUT}.parquet`)}`;
  const totals = (await database.run(sql)).getRowsJS();
  rmSync(`${OUTPUT}.parquet`);
  return totals;
}

/** Nearly every row is a group, so each engine writes its result to a file. */
const Q10 = {
  label: "q10: sum v3, count by id1 to id6",
  table: "h2o",
  rows: 1e7,
  trials: {
    Pulse: pulseQuery("h2o", {
      groups: groupedQuestion(ALL_IDS, []).request.groups,
      aggregations: [
        { type: "AGG_SUM", field: "v3", label: "total" },
        { type: "AGG_COUNT", label: "n" },
      ],
      outputs: [{ filename: `${OUTPUT}.pulse` }],
    }, async ({ outputs: [{ filename }] }) => {
      const sums = ["id6", "total", "n"].map((field) => ({ type: "AGG_SUM", field }));
      const aggregations = [{ type: "AGG_COUNT" }, ...sums];
      const { data } = await (await pulse()).process({ cohort: { filename }, aggregations });
      rmSync(filename);
      return data.map(Object.values);
    }),
    async DuckDB(time, rows) {
      const groups = `select ${ALL_IDS}, sum(v3) total, count(*) n from x group by all`;
      await duckdbQuery("h2o", `copy (${groups}) to ${literal(`${OUTPUT}.parquet`)}`)(time, rows);
      return await totalsOfParquet();
    },
    async Polars(time, rows) {
      const pl = await polars(), v3 = pl.col("v3");
      const groups = pl.scanParquet(pathOf("h2o", rows, "parquet")).groupBy(ALL_IDS)
        .agg(v3.sum().alias("total"), v3.count().alias("n"));
      await time(async () => (await groups.collect()).writeParquet(`${OUTPUT}.parquet`));
      return await totalsOfParquet();
    },
  },
};

export const GROUP_BY = {
  title: "H2O group-by questions",
  cases: [
    ...[
      [["id1"], ["sum v1"]],
      [["id1", "id2"], ["sum v1"]],
      [["id3"], ["sum v1", "mean v3"]],
      [["id4"], ["mean v1", "mean v2", "mean v3"]],
      [["id6"], ["sum v1", "sum v2", "sum v3"]],
      [["id4", "id5"], ["median v3", "sd v3"]],
    ].map(([keys, measures], i) => grouped(`q${i + 1}: `, "h2o", 1e7, keys, measures)),
    Q7,
    Q8,
    Q9,
    Q10,
  ],
};

export const OTHER_TABLES = {
  title: "Other tables",
  cases: [
    grouped("nulls and quoted text: ", "messy", 1e7, ["city"], ["sum units", "mean price"]),
    grouped("100 columns: ", "wide", 1e6, ["id"], ["mean c51", "sum c98"]),
  ],
};
