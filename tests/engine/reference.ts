/** Requests answered the slow and plain way, over an object for each row. */

const sum = (xs) => xs.reduce((a, b) => a + b, 0);
const mean = (xs) => sum(xs) / xs.length;
const moment = (xs, power) => mean(xs.map((x) => (x - mean(xs)) ** power));
const present = (rows, field) => rows.map((row) => row[field]).filter((value) => value !== null);
const constant = (xs) => xs.every((x) => x === xs[0]);

export function compare(a, b) {
  if (typeof a !== "string") return a - b;
  const [left, right] = [a, b].map((text) => [...text].map((c) => c.codePointAt(0)));
  const at = left.findIndex((code, i) => code !== right[i]);
  return at < 0 ? left.length - right.length : left[at] - (right[at] ?? -1);
}

function ordered(rows, keys) {
  return rows.toSorted((a, b) => {
    for (const { field, desc } of keys) {
      const [x, y] = [a[field], b[field]];
      const order = x === null || y === null
        ? (x === null) - (y === null)
        : compare(x, y) * (desc ? -1 : 1);
      if (order !== 0) return order;
    }
    return 0;
  });
}

function percentile(xs, share) {
  const sorted = xs.toSorted(compare), place = (xs.length - 1) * share, low = Math.floor(place);
  return sorted[low] + (place - low) * ((sorted[low + 1] ?? 0) - sorted[low]);
}

function tally(xs) {
  return [...Map.groupBy(xs.toSorted(compare), (x) => x)].map(([x, all]) => [x, all.length]);
}

const variance = (xs, ddof) =>
  xs.length > ddof ? moment(xs, 2) * xs.length / (xs.length - ddof) : null;
const modeCount = (xs) => Math.max(0, ...tally(xs).map(([, count]) => count));

const COUNTS = {
  AGG_COUNT: (xs) => xs.length,
  AGG_NULL_COUNT: (xs, { rows }) => rows.length - xs.length,
  AGG_DISTINCT_COUNT: (xs) => new Set(xs).size,
  AGG_MODE_COUNT: modeCount,
};

export const OF_ANY = {
  ...COUNTS,
  AGG_MIN: (xs) => xs.toSorted(compare)[0],
  AGG_MAX: (xs) => xs.toSorted(compare).at(-1),
  AGG_FIRST: (xs) => xs[0],
  AGG_LAST: (xs) => xs.at(-1),
  AGG_MODE: (xs) => tally(xs).find(([, count]) => count === modeCount(xs))[0],
  AGG_FREQUENCY: (xs) => Object.fromEntries(tally(xs)),
};

function pairs(rows, a, b) {
  const both = rows.filter((row) => row[a] !== null && row[b] !== null);
  return [present(both, a), present(both, b)];
}

export const OF_NUMBERS = {
  AGG_SUM: sum,
  AGG_AVERAGE: mean,
  AGG_RANGE: (xs) => Math.max(...xs) - Math.min(...xs),
  AGG_MEDIAN: (xs) => percentile(xs, 0.5),
  AGG_PERCENTILE: (xs, { params }) => percentile(xs, params.percentile / 100),
  AGG_VARIANCE: (xs, { params }) => variance(xs, params.ddof),
  AGG_STDDEV: (xs, { params }) => variance(xs, params.ddof) && Math.sqrt(variance(xs, params.ddof)),
  AGG_SKEWNESS: (xs) => constant(xs) ? 0 : moment(xs, 3) / moment(xs, 2) ** 1.5,
  AGG_KURTOSIS: (xs) => constant(xs) ? 0 : moment(xs, 4) / moment(xs, 2) ** 2 - 3,
  AGG_ZSCORE: (xs, { all }) =>
    constant(all) ? 0 : (mean(xs) - mean(all)) / Math.sqrt(moment(all, 2)),
  AGG_WEIGHTED_MEAN(_, { rows, field, params }) {
    const [xs, weights] = pairs(rows, field, params.weight);
    return sum(weights) === 0 ? null : sum(xs.map((x, i) => x * weights[i])) / sum(weights);
  },
  AGG_CORRELATION(_, { rows, field, params }) {
    const [xs, ys] = pairs(rows, field, params.field2);
    if (constant(xs) || constant(ys)) return null;
    const products = xs.map((x, i) => (x - mean(xs)) * (ys[i] - mean(ys)));
    return mean(products) / Math.sqrt(moment(xs, 2) * moment(ys, 2));
  },
};

const FILTERS = {
  FILTER_INCLUDE: (value, values) => values.includes(value),
  FILTER_EXCLUDE: (value, values) => !values.includes(value),
  FILTER_NULL: (value, [mode]) => (value === null) === (mode === "is_null"),
  FILTER_RANGE: (value, [low, high]) =>
    value !== null && (low === "" || compare(value, low) >= 0) &&
    (high === "" || compare(value, high) <= 0),
};

/** Each gives what a group sorts by, and what it shows. */
const GROUPERS = {
  GROUP_CATEGORY: (value) => [value, value],
  GROUP_ROUNDED: (value, { interval }) => [0, 0].fill(Math.floor(value / interval) * interval + 0),
  GROUP_RANGE(value, { interval }) {
    const low = Math.floor(value / interval) * interval + 0;
    return [low, `${low}-${low + interval}`];
  },
  GROUP_QUANTILE(value, { interval }, all) {
    const bucket = Math.floor(all.filter((x) => x < value).length * interval / all.length) + 1;
    return [bucket, `${{ 4: "Q", 10: "D" }[interval] ?? "B"}${bucket}`];
  },
  GROUP_DATE(value, { params: { component } }) {
    const date = new Date(value);
    const weekday = date.toLocaleDateString("en", { weekday: "long", timeZone: "UTC" });
    if (component === "day_of_week") return [(date.getUTCDay() + 6) % 7, weekday];
    const quarter = `${value.slice(0, 4)}-Q${Math.floor(date.getUTCMonth() / 3) + 1}`;
    const label =
      { year: value.slice(0, 4), quarter, month: value.slice(0, 7), day: value }[component];
    return [label, label];
  },
};

function grouped(rows, groups, aggregations) {
  const keyed = rows.map((row) => ({
    row,
    keys: groups.map((spec) =>
      row[spec.field] === null
        ? [null, null]
        : GROUPERS[spec.type](row[spec.field], spec, present(rows, spec.field))
    ),
  }));
  const parts = groups.length
    ? [...Map.groupBy(keyed, ({ keys }) => JSON.stringify(keys)).values()]
    : [keyed];
  const results = parts.map((part) => {
    const members = part.map(({ row }) => row), result = {}, shown = {};
    groups.forEach(({ label }, i) => [result[label], shown[label]] = part[0].keys[i]);
    for (const { type, field, label, params } of aggregations) {
      const values = present(members, field), all = present(rows, field);
      result[label] = values.length > 0 || type in COUNTS
        ? (OF_ANY[type] ?? OF_NUMBERS[type])(values, { rows: members, field, params, all })
        : null;
    }
    return Object.defineProperty(result, "shown", { value: shown });
  });
  return ordered(results, groups.map(({ label }) => ({ field: label })));
}

export function reference(table, request) {
  const { filterers, groups, aggregations, sort, offset = 0, limit = Infinity } = request;
  const kept = table.filter((row) =>
    filterers.every(({ type, field, values }) => FILTERS[type](row[field], values))
  );
  const rows = groups.length + aggregations.length > 0 ? grouped(kept, groups, aggregations) : kept;
  const data = ordered(rows, sort).slice(offset, offset + limit);
  return { data: data.map((row) => ({ ...row, ...row.shown })), filtered: kept.length };
}
