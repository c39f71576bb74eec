/** `Frame` beside Arquero. Both start from a table in memory, and end with every column built. */

import { pathOf } from "../data.ts";

const ROWS = 1_000_000;
/** The rows of a long answer that are compared. */
const SAMPLED_EVERY = 997;

/** A row for each value of `key`. The join leaves a seventh of them out. */
function lookupOf(frame, key) {
  return frame.select(key).distinct().withColumn("weight", (_, position) => position % 7 + 0.5);
}

let loaded;

async function tablesOf(rows, key) {
  const { Frame } = await import("../../../lib/frame/mod.ts");
  const frame = await Frame.read(pathOf("h2o", rows, "pulse"));
  return key ? [frame, lookupOf(frame, key)] : [frame];
}

/** Arquero is at its fastest with numbers in typed arrays. */
function forArquero(aq, frame) {
  const arrays = { integer: Int32Array, float: Float64Array, text: Array };
  const columns = Object.entries(frame.types)
    .map(([name, type]) => [name, arrays[type].from(frame.column(name))]);
  return aq.table(Object.fromEntries(columns));
}

function comparison(label, { columns, keys, lookup, ordered }, ours, theirs) {
  const answerOf = (values) => {
    const rows = Array.from(values[0], (_, row) => values.map((column) => column[row]));
    return ordered
      ? rows.filter((_, row) => row % SAMPLED_EVERY === 0).map((cells, row) => [row, ...cells])
      : rows;
  };
  return {
    label,
    table: "h2o",
    rows: ROWS,
    keys: ordered ? keys + 1 : keys,
    trials: {
      async Pulse(time, rows) {
        loaded ??= await tablesOf(rows, lookup);
        const result = await time(() => ours(...loaded));
        return answerOf(columns.map((name) => result.column(name).toArray()));
      },
      async Arquero(time, rows) {
        const aq = await import("arquero");
        loaded ??= (await tablesOf(rows, lookup)).map((frame) => forArquero(aq, frame));
        const result = await time(() => theirs(aq, ...loaded).reify());
        return answerOf(columns.map((name) => result.array(name)));
      },
    },
  };
}

function grouping(label, keys) {
  return comparison(
    label,
    { columns: [...keys, "total", "mean", "std"], keys: keys.length },
    (frame) =>
      frame.groupBy(...keys)
        .aggregate({ total: ["v1", "sum"], mean: ["v3", "mean"], std: ["v3", "std"] }),
    ({ op }, table) =>
      table.groupby(keys).rollup({ total: op.sum("v1"), mean: op.mean("v3"), std: op.stdev("v3") }),
  );
}

function sorting(label, keys) {
  return comparison(
    label,
    { columns: ["id3", "v3"], keys: 1, ordered: true },
    (frame) => frame.sort(...keys),
    (_, table) => table.orderby(keys),
  );
}

function joining(label, key) {
  return comparison(
    label,
    { columns: ["id1", "v3", "weight"], keys: 1, lookup: key },
    (frame, lookup) => frame.join(lookup.filter("weight > 1"), { on: key }),
    (_, table, lookup) => table.join(lookup.filter("d.weight > 1"), key),
  );
}

export const FRAME = {
  title: "Frame, in memory",
  memory: false,
  cases: [
    grouping("group by 100 texts", ["id1"]),
    grouping("group by two integers", ["id4", "id5"]),
    grouping("group by one text for every 100 rows", ["id3"]),
    sorting("sort by a float", ["v3"]),
    sorting("sort by a text and an integer", ["id3", "id4"]),
    joining("join on an integer", "id6"),
    joining("join on a text", "id3"),
  ],
};
