import { rmSync } from "node:fs";
import { FOLDER } from "../data.ts";
import { duckdb, pulse } from "../peers.ts";

const FIELDS = [
  { name: "id", type: "u64", distribution: "monotonic_from", from: 1 },
  {
    name: "region",
    type: "categorical_u8",
    distribution: "weighted_categorical",
    weights: { east: 0.4, west: 0.4, north: 0.1, south: 0.1 },
  },
  { name: "revenue", type: "f64", distribution: "lognormal", mu: 4, sigma: 0.8 },
  {
    name: "sold_on",
    type: "date",
    distribution: "uniform_date",
    from: "2024-01-01",
    to: "2024-12-31",
  },
];

/** The normal comes from the Box-Muller transform. */
function likeTable(rows) {
  return `create table x as select (i + 1)::ubigint as id,
      (case when u < 0.4 then 'east' when u < 0.8 then 'west' when u < 0.9 then 'north'
        else 'south' end) as region,
      exp(4 + 0.8 * sqrt(-2 * ln(1 - random())) * cos(2 * pi() * random())) as revenue,
      date '2024-01-01' + floor(random() * 366)::int as sold_on
    from (select i, random() as u from range(${rows}) t(i)); checkpoint`;
}

function output(extension) {
  const path = `${FOLDER}/synthetic.${extension}`;
  rmSync(path, { force: true });
  return { path, [Symbol.dispose]: () => rmSync(path, { force: true }) };
}

const trials = {
  async Pulse(time, rows) {
    using file = output("pulse");
    const engine = await pulse();
    await time(() => engine.synth({ spec: { fields: FIELDS }, output: file.path, rows }));
    const { data } = await engine.process({
      cohort: { filename: file.path },
      aggregations: [
        { type: "AGG_SUM", field: "id" },
        { type: "AGG_AVG", field: "revenue" },
        { type: "AGG_DISTINCT_COUNT", field: "region" },
        { type: "AGG_DISTINCT_COUNT", field: "sold_on" },
      ],
    });
    return data.map(Object.values);
  },
  async DuckDB(time, rows) {
    using file = output("duckdb"), database = await duckdb(file.path);
    await time(() => database.run(likeTable(rows)));
    const totals = "sum(id), avg(revenue), count(distinct region), count(distinct sold_on)";
    return (await database.run(`select ${totals} from x`)).getRowsJS();
  },
};

export const SYNTH = {
  title: "Synthetic data",
  // Two sizes show how the memory grows. The tables are random, so their totals only nearly agree.
  cases: [1e6, 1e7].map((rows) => ({
    label: "id, label, lognormal and date, to a file",
    rows,
    trials,
    tolerance: 0.02,
  })),
};
