/**
 * Groupers and aggregations, each with DuckDB's way to the same. Only a result with a `kind` is
 * exact in both engines, and so fit to sort or filter by.
 */

const isNumber = ({ kind }) => ["integer", "float", "decimal"].includes(kind);
export const isPlain = (column) => isNumber(column) && !column.huge && !column.infinite;
const isTime = ({ kind }) => kind === "date" || kind === "timestamp";
const isReal = (column) => isPlain(column) && column.kind !== "decimal";
const any = () => true;
const defined = (sql) => `nullif(${sql}, 'nan'::DOUBLE)`;
const spelt = (sql) => `regexp_replace((${sql})::DECIMAL(30, 1)::VARCHAR, '\\.0$', '')`;

const PERIODS = {
  year: "%Y",
  month: "%Y-%m",
  week: "%G-W%V",
  day: "%Y-%m-%d",
  hour: "%Y-%m-%dT%H",
};

/** `key` gives a row's group and its order, and `shown` spells that key. */
export function anyGrouper(dice, column) {
  const field = column.name,
    x = `"${field}"`,
    { step: interval, kind } = column;
  if (dice.chance(0.15) && (isNumber(column) || isTime(column))) {
    const k = dice.pick([4, 7, 10]), prefix = { 4: "Q", 10: "D" }[k] ?? "B";
    const rank = `rank() OVER (ORDER BY ${x} NULLS LAST) - 1`;
    return {
      spec: { type: "GROUP_QUANTILE", field, interval: k },
      key: `if(${x} IS NULL, NULL, (${rank}) * ${k} // count(${x}) OVER () + 1)`,
      shown: (key) => `'${prefix}' || ${key}`,
    };
  }
  if (interval && dice.chance(0.4)) {
    const key = `floor(${x}::DOUBLE / ${interval}) * ${interval}`;
    if (dice.chance(0.5)) {
      return { spec: { type: "GROUP_ROUNDED", field, interval }, key, kind };
    }
    const shown = (low) => `${spelt(low)} || '-' || ${spelt(`${low} + ${interval}`)}`;
    return { spec: { type: "GROUP_RANGE", field, interval }, key, shown };
  }
  if (!isTime(column) || dice.chance(0.4)) {
    return { ...column, spec: { type: "GROUP_CATEGORY", field }, key: x };
  }
  const component = dice.pick(
    [...Object.keys(PERIODS), "quarter", "day_of_week"]
      .filter((name) => name !== "hour" || kind === "timestamp"),
  );
  const spec = { type: "GROUP_DATE", field, params: { component } };
  if (component === "day_of_week") {
    const shown = (day) => `dayname(DATE '2023-12-31' + ${day}::INTEGER)`;
    return { spec, key: `isodow(${x})`, shown };
  }
  const key = component === "quarter"
    ? `year(${x}) || '-Q' || quarter(${x})`
    : `strftime(${x}, '${PERIODS[component]}')`;
  return { spec, key, kind: "text" };
}

const counting = (sql) => () => ({ sql, result: { kind: "integer" } });
const picking = (sql) => (column) => ({ sql, result: column });
const inexact = (sql, params) => () => ({ sql, params });
const central = (x, power) =>
  `list_avg(list_transform(list(${x}::DOUBLE - mean_${x.slice(1, -1)}), d -> d ** ${power}))`;
const shape = (x, power, less) =>
  `if(min(${x}) = max(${x}), 0, ${central(x, power)} / ${central(x, 2)} ** ${power / 2} - ${less})`;

/** Each is what it accepts, and its SQL. `mean_x` and `times_x` are windows over the group. */
const AGGREGATES = {
  COUNT: [any, (x) => counting(`count(${x})`)],
  NULL_COUNT: [any, (x) => counting(`count(*) - count(${x})`)],
  DISTINCT_COUNT: [any, (x) => counting(`count(DISTINCT ${x})`)],
  MIN: [any, (x) => picking(`min(${x})`)],
  MAX: [any, (x) => picking(`max(${x})`)],
  FIRST: [any, (x) => picking(`arg_min(${x}, id)`)],
  LAST: [any, (x) => picking(`arg_max(${x}, id)`)],
  MODE: [
    any,
    (x) =>
      picking(
        `min({n: -times_${x.slice(1, -1)}, v: ${x}}) FILTER (${x} IS NOT NULL).v`,
      ),
  ],
  MODE_COUNT: [
    any,
    (x) =>
      counting(
        `coalesce(max(times_${x.slice(1, -1)}) FILTER (${x} IS NOT NULL), 0)`,
      ),
  ],
  FREQUENCY: [
    ({ name }) => ["few", "tiny", "signed", "flag"].includes(name),
    (x) => inexact(`histogram(${x}::VARCHAR)`),
  ],
  SUM: [isNumber, (x) => (column) => ({
    sql: column.kind === "float" ? defined(`sum(${x}::DOUBLE)`) : `sum(${x})`,
    result: { ...column, huge: column.kind !== "float", step: undefined },
  })],
  RANGE: [isNumber, (x) => ({ kind }) => ({
    sql: kind === "float"
      ? defined(`max(${x})::DOUBLE - min(${x})`)
      : `max(${x})::DECIMAL(36, 2) - min(${x})`,
  })],
  AVERAGE: [isNumber, (x) => ({ kind }) => ({
    sql: defined(`avg(${x})`),
    slack: kind === "decimal" ? 5.1e-5 : 0,
  })],
  MEDIAN: [isPlain, (x) => inexact(`median(${x}::DOUBLE)`)],
  PERCENTILE: [
    isPlain,
    (x) => inexact(`quantile_cont(${x}::DOUBLE, 0.9)`, { percentile: 90 }),
  ],
  VARIANCE: [isReal, (x) => inexact(`var_samp(${x})`, { ddof: 1 })],
  STDDEV: [isPlain, (x) => ({ kind }) => ({
    sql: `stddev_pop(${x})`,
    slack: kind === "decimal" ? 5.1e-5 : 0,
  })],
  SKEWNESS: [isReal, (x) => () => ({ sql: shape(x, 3, 0), slack: 1e-6 })],
  KURTOSIS: [isReal, (x) => () => ({ sql: shape(x, 4, 3), slack: 1e-6 })],
  ZSCORE: [isReal, (x) =>
    inexact(
      `(SELECT if(stddev_pop(${x}) = 0, 0, 1 / stddev_pop(${x})) FROM kept) * ` +
        `(avg(${x}) - (SELECT avg(${x}) FROM kept))`,
    )],
  WEIGHTED_MEAN: [isReal, (x, weight) =>
    inexact(
      `sum(${x}::DOUBLE * ${weight}) / nullif(sum(${weight}) FILTER (${x} IS NOT NULL), 0)`,
      { weight },
    )],
  CORRELATION: [isReal, (x, field2) => () => ({
    sql: defined(`corr(${x}, ${field2})`),
    params: { field2 },
    slack: 1e-6,
  })],
};

/** Those that the fused kernel takes. One other aggregation keeps a request off that path. */
const COMMON = [
  "COUNT",
  "SUM",
  "AVERAGE",
  "MIN",
  "MAX",
  "STDDEV",
  "NULL_COUNT",
];

export function anyAggregates(dice, columns) {
  const names = dice.chance(0.5) ? COMMON : Object.keys(AGGREGATES);
  return dice.several(1, 4, () => {
    const name = dice.pick(names), [accepts, build] = AGGREGATES[name];
    const column = dice.pick(columns.filter(accepts));
    const other = columns.find(({ name }) => name === "byte")?.name;
    const lacksOther = build.length > 1 && !other;
    if (!column || lacksOther || dice.chance(0.1)) {
      return {
        spec: { type: "AGG_COUNT" },
        sql: "count(*)",
        result: { kind: "integer" },
      };
    }
    const { params, ...rest } = build(`"${column.name}"`, other)(column);
    return {
      spec: {
        type: `AGG_${name}`,
        field: column.name,
        ...params && { params },
      },
      ...rest,
    };
  });
}
