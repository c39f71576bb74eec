import { duckdbQuery, polarsQuery, pulseQuery } from "../trial.ts";

const MEASURES = {
  sum: { type: "AGG_SUM", sql: "sum", polars: "sum" },
  mean: { type: "AGG_AVERAGE", sql: "avg", polars: "mean" },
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

export const GROUP_BY = {
  title: "H2O group-by questions",
  cases: [
    [["id1"], ["sum v1"]],
    [["id1", "id2"], ["sum v1"]],
    [["id3"], ["sum v1", "mean v3"]],
    [["id4"], ["mean v1", "mean v2", "mean v3"]],
    [["id6"], ["sum v1", "sum v2", "sum v3"]],
    [["id4", "id5"], ["median v3", "sd v3"]],
  ].map(([keys, measures], i) => grouped(`q${i + 1}: `, "h2o", 1e7, keys, measures)),
};

export const WIDE = {
  title: "Three columns of a hundred",
  cases: [grouped("", "wide", 1e6, ["id"], ["mean c51", "sum c98"])],
};
