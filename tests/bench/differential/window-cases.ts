/** Random windows over the table of `windows.ts`, and the SQL that means the same. */

import * as fc from "fast-check";

const NUMBERS = ["k", "x", "big", "money"], ALL = [...NUMBERS, "t", "day"];
const DEFAULTS = { k: -7, x: 0.5, big: 0, money: "1.25", t: "none", day: "2000-01-01" };

const bound = fc.oneof(fc.nat(4), fc.nat(60));
const closed = fc.record({ preceding: bound, following: bound });
const open = fc.record({ preceding: bound, following: bound }, { requiredKeys: [] });
const periods = fc.record({ periods: fc.integer({ min: 1, max: 3 }) });

const framed = (name, fields, frame) => ({
  fields,
  frame,
  sql: ({ field, frame }, over) => `${name}(${field}) ${over(frame)}`,
});

const shifted = (name) => ({
  fields: ALL,
  params: (field) =>
    fc.record({ offset: fc.nat(3), default: fc.constantFrom(null, DEFAULTS[field]) }),
  sql: ({ field, params }, over) =>
    `${name}(${field}, ${params.offset}, ${
      params.default === null ? "NULL" : `'${params.default}'`
    }) ${over()}`,
});

const BEFORE = { following: 0 }, AFTER = { preceding: 0 };

const OPERATORS = {
  WIN_ROW_NUMBER: { sql: (_, over) => `row_number() ${over()}` },
  WIN_RANK: { sql: (_, over) => `rank() ${over(undefined, true)}` },
  WIN_DENSE_RANK: { sql: (_, over) => `dense_rank() ${over(undefined, true)}` },
  WIN_LAG: shifted("lag"),
  WIN_LEAD: shifted("lead"),
  WIN_RUNNING_SUM: framed("sum", NUMBERS, open),
  WIN_RUNNING_AVG: framed("avg", NUMBERS, open),
  WIN_MOVING_SUM: framed("sum", NUMBERS, closed),
  WIN_MOVING_AVG: framed("avg", NUMBERS, closed),
  WIN_MOVING_MIN: framed("min", ALL, open),
  WIN_MOVING_MAX: framed("max", ALL, open),
  // DuckDB rounds wide integers to doubles first, and so finds no spread among close ones.
  WIN_MOVING_STDDEV: framed("stddev_samp", ["k", "x", "money"], open),
  WIN_DIFF: {
    fields: [...NUMBERS, "day"],
    params: () => periods,
    sql: ({ field, params }, over) => `${field} - lag(${field}, ${params.periods}) ${over()}`,
  },
  WIN_PCT_CHANGE: {
    fields: NUMBERS,
    params: () => periods,
    sql: ({ field, params }, over) =>
      `${field}::DOUBLE / nullif(lag(${field}, ${params.periods}) ${over()}, 0) - 1`,
  },
  WIN_EWMA: {
    fields: ["k", "x", "money"],
    params: () => fc.record({ alpha: fc.constantFrom(0.1, 0.5, 1) }),
    sql: ({ field, params: { alpha } }, over) =>
      `CASE WHEN ${field} IS NOT NULL THEN list_reduce(
        list(${field}::DOUBLE) FILTER (${field} IS NOT NULL) ${over(BEFORE)},
        lambda level, next: ${alpha} * next + (1 - ${alpha}) * level) END`,
  },
  WIN_FILL: {
    fields: ALL,
    params: () => fc.record({ method: fc.constantFrom("previous", "next") }),
    sql: ({ field, params }, over) =>
      params.method === "next"
        ? `first_value(${field} IGNORE NULLS) ${over(AFTER)}`
        : `last_value(${field} IGNORE NULLS) ${over(BEFORE)}`,
  },
};

const anyKeys = {
  partition_by: fc.subarray(["t", "k", "many"], { maxLength: 2 }),
  order_by: fc.uniqueArray(fc.record({ field: fc.constantFrom(...ALL), desc: fc.boolean() }), {
    minLength: 1,
    maxLength: 2,
    selector: ({ field }) => field,
  }),
};

export const anyWindow = fc.constantFrom(...Object.keys(OPERATORS)).chain((type) => {
  const { fields = [undefined], frame, params } = OPERATORS[type];
  return fc.constantFrom(...fields).chain((field) =>
    fc.record({ ...anyKeys, ...(frame && { frame }), ...(params && { params: params(field) }) })
      .map((keys) => ({ type, field, ...keys }))
  );
});

export function orderSql(keys) {
  return keys.map(({ field, desc }) => `${field} ${desc ? "DESC" : "ASC"} NULLS LAST`).join();
}

export function windowSql(window) {
  const partition = window.partition_by.length ? `PARTITION BY ${window.partition_by}` : "";
  return OPERATORS[window.type].sql(window, (frame, keepTies = false) => {
    const { preceding = "UNBOUNDED", following = "UNBOUNDED" } = frame ?? {};
    const rows = frame ? `ROWS BETWEEN ${preceding} PRECEDING AND ${following} FOLLOWING` : "";
    return `OVER (${partition} ORDER BY ${orderSql(window.order_by)}${
      keepTies ? "" : ", id"
    } ${rows})`;
  });
}
