/**
 * Random requests, each with a query for the same rows. In every query `id` orders the rows, and
 * so breaks ties as a stable sort does.
 */

import { anyAggregates, anyGrouper, isPlain } from "./request-aggregates.ts";
import { literal } from "../peers.ts";

export const JOIN_KEYS = [
  "wide",
  "name",
  "seen",
  "money",
  "short",
  "x",
  "long",
  "high",
];

const quoted = (columns) => columns.map(({ name }) => `"${name}"`);
const orderSql = (keys) =>
  keys.map(({ field, desc }) => `"${field}" ${desc ? "DESC" : "ASC"} NULLS LAST`);
const exactOf = (columns) => columns.filter(({ kind }) => kind);
const anyOrder = (dice, columns, most) =>
  dice.some(1, most, exactOf(columns)).map(({ name }) => ({
    field: name,
    desc: dice.chance(0.5),
  }));

/** `samples` are values that the column has, in order, as text. */
function anyFilter(dice, { name: field, samples, kind, infinite }) {
  const x = `"${field}"`, values = samples.filter(() => dice.chance(0.6));
  const choice = values.length < 2 ? 0 : dice.below(6);
  if (choice === 0) {
    return [
      { type: "FILTER_NULL", field, values: ["is_not_null"] },
      `${x} NOTNULL`,
    ];
  }
  const among = `${x} IN (${values.map(literal)})`,
    [low, high] = [values[0], values.at(-1)];
  if (choice === 1) return [{ type: "FILTER_INCLUDE", field, values }, among];
  if (choice === 2) {
    return [
      { type: "FILTER_EXCLUDE", field, values },
      `(${among}) IS NOT TRUE`,
    ];
  }
  if (choice === 3 || infinite || kind === "boolean") {
    const between = `${x} BETWEEN ${literal(low)} AND ${literal(high)}`;
    return [{ type: "FILTER_RANGE", field, values: [low, high] }, between];
  }
  if (choice === 4) {
    return [
      { type: "FILTER_RANGE", field, values: [low, ""] },
      `${x} >= ${literal(low)}`,
    ];
  }
  const bound = ["integer", "float", "decimal"].includes(kind) ? high : literal(high);
  const expression = `${field} < ${bound} or ${field} == nil`;
  return [
    { type: "FILTER_EXPRESSION", expression },
    `${x} < ${literal(high)} OR ${x} ISNULL`,
  ];
}

function filtered(dice, { request, sql, columns }) {
  const known = columns.filter(({ samples }) => samples);
  const filters = dice.some(1, 2, known).map((column) => anyFilter(dice, column));
  if (filters.length === 0) return { request, sql, columns };
  return {
    request: { ...request, filterers: filters.map(([spec]) => spec) },
    sql: `FROM (${sql}) WHERE ${filters.map(([, test]) => `(${test})`).join(" AND ")}`,
    columns,
  };
}

/** With the table `side_<key>`, in which no key is repeated. */
function joined(dice, { request, sql, columns }) {
  const kind = dice.pick(["inner", "left", "semi", "anti"]);
  const keys = [dice.pick(JOIN_KEYS)];
  if (dice.chance(0.3)) keys.push(dice.pick(["few", "flag", "tiny"]));
  const side = `side_${keys[0]}`;
  const on = keys.map((key) => ({ left_field: key, right_field: key }));
  const right = `${side}.pulse`, adds = kind === "inner" || kind === "left";
  const equal = keys.map((key) => `l."${key}" = r."${key}"`).join(" AND ");
  return {
    request: {
      ...request,
      joins: [{ right, kind, on, ...adds && { as: "r_" } }],
    },
    sql: `SELECT l.*${adds ? ", r.id AS r_id" : ""} ` +
      `FROM (${sql}) l ${kind} JOIN ${side} r ON ${equal}`,
    columns: adds ? [...columns, { name: "r_id", kind: "integer", step: 1000 }] : columns,
  };
}

function grouped(dice, { request, sql, columns }) {
  const usable = exactOf(columns);
  const groupers = dice.some(dice.chance(0.1) ? 0 : 1, 3, usable)
    .map((column, i) => ({ ...anyGrouper(dice, column), name: `g${i}` }));
  const aggregates = anyAggregates(dice, usable).map((each, i) => ({
    ...each,
    name: `a${i}`,
  }));
  const keys = groupers.map((_, i) => `key${i}`), within = ["true", ...keys];
  const helpers = usable.flatMap(({ name }) => [
    [`mean_${name}`, `avg("${name}") OVER (PARTITION BY ${within})`],
    [`times_${name}`, `count(*) OVER (PARTITION BY ${within}, "${name}")`],
  ]).filter(([name]) => aggregates.some((each) => each.sql.includes(name)));
  const results = [
    `row_number() OVER (${
      keys.length ? `ORDER BY ${orderSql(keys.map((field) => ({ field })))}` : ""
    }) AS id`,
    ...groupers.map(({ shown = String, name }, i) => `${shown(keys[i])} AS ${name}`),
    ...aggregates.map(({ sql, name }) => `${sql} AS ${name}`),
  ];
  const labelled = ({ spec, name }) => ({ ...spec, label: name });
  return {
    request: {
      ...request,
      groups: groupers.map(labelled),
      aggregations: aggregates.map(labelled),
    },
    sql: `WITH kept AS (SELECT ${[
      "*",
      ...groupers.map(({ key }, i) => `${key} AS key${i}`),
    ]} ` +
      `FROM (${sql})) SELECT ${results} ` +
      `FROM (SELECT ${[
        "*",
        ...helpers.map(([name, sql]) => `${sql} AS ${name}`),
      ]} FROM kept) ` +
      (keys.length ? `GROUP BY ${keys}` : ""),
    columns: [
      ...groupers.map(({ name, kind, huge, infinite }) => ({
        name,
        kind,
        huge,
        infinite,
      })),
      ...aggregates.map((
        { name, slack, result: { kind, huge, infinite } = {} },
      ) => (
        { name, slack, kind, huge, infinite }
      )),
    ],
  };
}

/** The first few rows of each partition. */
function leaders(dice, { request, sql, columns }) {
  const order_by = anyOrder(dice, columns, 2), most = dice.pick([1, 2, 5, 100]);
  if (order_by.length === 0) return { request, sql, columns };
  const name = dice.pick(["ROW_NUMBER", "RANK", "DENSE_RANK"]);
  const parts = dice.some(0, 2, exactOf(columns)),
    label = `place${columns.length}`;
  const order = [...orderSql(order_by), ...name === "ROW_NUMBER" ? ["id"] : []];
  const partition_by = parts.map((part) => part.name);
  return {
    request: {
      ...request,
      windows: [{ type: `WIN_${name}`, label, partition_by, order_by }],
      having: dice.pick([`${label} <= ${most}`, `${label} < ${most + 1}`]),
    },
    sql: `SELECT *, ${name}() OVER (PARTITION BY ${[
      "true",
      ...quoted(parts),
    ]} ORDER BY ${order}) ` +
      `AS ${label} FROM (${sql}) QUALIFY ${label} <= ${most}`,
    columns: [...columns, { name: label, kind: "integer" }],
  };
}

function having(dice, { request, sql, columns }) {
  const column = dice.pick(columns.filter(isPlain));
  if (!column) return { request, sql, columns };
  const test = `${dice.pick([">", "<=", "!="])} ${dice.pick([0, 1, 2, 100])}`;
  return {
    request: { ...request, having: `${column.name} ${test}` },
    sql: `FROM (${sql}) WHERE "${column.name}" ${test}`,
    columns,
  };
}

function finished(dice, { request, sql, columns }) {
  const sort = dice.chance(0.6) ? anyOrder(dice, columns, 3) : [];
  const offset = dice.pick([0, 0, 0, 1, 5000, 140_000]);
  const limit = dice.pick([undefined, undefined, undefined, 10, 3000, 100_001]);
  const select = columns.length > 8 ? dice.some(2, 6, columns) : columns;
  const order = `ORDER BY ${[...orderSql(sort), "id"]}`;
  return {
    request: {
      ...request,
      sort,
      offset,
      limit,
      select: select.map(({ name }) => name),
    },
    sql: `SELECT row_number() OVER (${order}) AS id, ${quoted(select)} FROM (${sql}) ` +
      `ORDER BY 1 LIMIT ${limit ?? "ALL"} OFFSET ${offset}`,
    columns: select,
  };
}

function anyStages(dice, source) {
  const steps = [dice.chance(0.35) && filtered, dice.chance(0.65) && grouped];
  steps.push(
    dice.chance(0.25) ? leaders : dice.chance(0.2) && having,
    finished,
  );
  return steps.filter(Boolean).reduce(
    (stage, step) => step(dice, stage),
    source,
  );
}

export function anyRequest(dice, columns) {
  let source = {
    request: { cohort: { filename: "t.pulse" } },
    sql: "FROM t",
    columns,
  };
  if (dice.chance(0.15)) source = joined(dice, source);
  const inner = anyStages(dice, source);
  if (
    dice.chance(0.8) || exactOf(inner.columns).length < inner.columns.length
  ) return inner;
  return anyStages(dice, {
    ...inner,
    request: { cohort: { request: inner.request } },
  });
}
