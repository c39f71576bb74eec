/** From what a question asks to the request that answers it. */

import { quote } from "../../errors/wording.ts";
import type { OrderKey } from "../../request/common-specs.ts";
import type { Request } from "../../request/request.ts";
import type { TestSpec } from "../../request/test-spec.ts";
import type { WindowSpec } from "../../request/window-spec.ts";
import { type Condition, type Group, type Intent, type Order, ROW_COUNT } from "../intent.ts";
import { ambiguous, type Reader, unresolved } from "../reader.ts";
import { isTemporal } from "../vocabulary.ts";
import { addsUp } from "../words/quantities.ts";
import { wordsOf } from "../words/spelling.ts";
import { Columns } from "./columns.ts";
import { conjuncts, expressionOf, filterOf, missing, nameOf, not } from "./conditions.ts";
import { merged } from "./merge.ts";

/** A request without its cohort. A test without a type is settled once the groups are counted. */
export type Draft = Omit<Request, "cohort" | "tests"> & { readonly tests?: Partial<TestSpec>[] };

export function draftOf(parts: readonly Intent[], reader: Reader): Draft {
  const intent = merged(parts, reader), all = (intent.conditions ?? []).flatMap(conjuncts);
  // A missing value is not a candidate for a place.
  const present = (intent.ranking?.of ?? []).filter(({ field }) =>
    field.type.startsWith("nullable")
  )
    .map(({ field }) => not(missing(field)));
  const filterers = [...all.filter((one) => !("measure" in one)), ...present].map(filterOf);
  const draft = { filterers, ...resultOf(intent, all.filter((one) => "measure" in one), reader) };
  const filled = Object.entries(draft).filter(([, value]) =>
    value !== undefined && value !== "" && !(Array.isArray(value) && value.length === 0)
  );
  return Object.fromEntries(filled);
}

function refuseAny(intent: Intent, keys: readonly (keyof Intent)[], what: string): void {
  const key = keys.find((key) => intent[key] !== undefined);
  if (key) unresolved(`${what} cannot be combined with ${PARTS[key] ?? key} in one question`);
}

const PARTS: Partial<Record<keyof Intent, string>> = {
  order: "a sort order",
  limit: "a limit",
  lag: "a lag",
};

function resultOf(intent: Intent, having: Condition[], reader: Reader): Draft {
  const { test, regression, groups = [], measures = [], ranking, columns } = intent;
  if (test?.type === "TEST_PEARSON_R" && groups.length > 0) {
    const field = reader.vocabulary.fields.find(({ name }) => name === test.field);
    const each = { type: "AGG_CORRELATION", field, params: { field2: test.field2 } };
    return grouped({ ...intent, measures: [each] }, having, reader);
  }
  const bare = measures.length > 0 &&
    measures.every(({ type, field }) =>
      !type && !addsUp(field!) && wordsOf(field!.name)[0] !== "total"
    );
  const ofRows = ranking
    ? ranking.of.length === 0
    : groups.length === 0 && !intent.share && (measures.length === 0 || bare);
  if ((ofRows || groups.length + (ranking?.of.length ?? 0) === 0) && having.length > 0) {
    unresolved("a condition on a total, a count or an average needs groups", 'Add "by FIELD".');
  }
  if (test || regression) {
    refuseAny(intent, ["groups", "order", "limit", "lag"], "a test or a regression");
    return test ? { tests: [test] } : { regressions: [regression!] };
  }
  if (ofRows) {
    return rows({ ...intent, columns: columns ?? measures.map(({ field }) => field!) }, reader);
  }
  if (!columns?.length) return grouped(intent, having, reader);
  return grouped({ ...intent, measures: columns.map((field) => ({ field })) }, having, reader);
}

/** Keeps the first places by `key`: with a plain limit where that does it, or else by rank. */
function placed(
  intent: Intent,
  key: OrderKey,
  within: string[],
  rank: string,
  shown: string[],
): Draft {
  refuseAny(intent, ["order", "limit", "lag"], "a ranking");
  const { count } = intent.ranking!;
  if (count !== undefined && within.length === 0) return { sort: [key], limit: count };
  const type = count === undefined ? "WIN_RANK" : "WIN_ROW_NUMBER";
  return {
    windows: [{ type, label: rank, ...within.length && { partition_by: within }, order_by: [key] }],
    having: `${nameOf(rank)} <= ${count ?? 1} and ${nameOf(key.field)} != nil`,
    sort: within.length ? [...within.map((field) => ({ field })), key] : [],
    select: shown,
  };
}

function rows(intent: Intent, reader: Reader): Draft {
  const { ranking, groups = [], order = [], limit, columns = [] } = intent;
  const plainField = (key: Order["key"]): string =>
    key?.field && !("type" in key) && !("spec" in key && key.spec.type !== "GROUP_CATEGORY")
      ? key.field.name
      : unresolved("single rows can be ordered only by a field", 'Write "sorted by FIELD".');
  if (ranking) {
    const key = { field: plainField(ranking.by), desc: ranking.desc };
    const rank = new Columns([], reader).freeName("rank", true);
    const shown = reader.vocabulary.fields.map(({ name }) => name);
    return placed(intent, key, groups.map(plainField), rank, shown);
  }
  refuseAny(intent, ["lag"], "a list of rows");
  const loose = intent.measures?.find(({ field }) =>
    /^(min|max|mean|av|median)/m.test(wordsOf(field!.name).join("\n"))
  );
  if (loose && !order.length && !intent.conditions) {
    ambiguous(
      `${quote(loose.field!.name)} is a field, and nothing says what is wanted of it`,
      'Put "list", "average" or "max" before it.',
    );
  }
  const sole = columns.length === 1 ? { field: columns[0] } : undefined;
  return {
    sort: order.map(({ key, desc }) => ({ field: plainField(key ?? sole), desc })),
    limit,
    select: [...new Set(columns.map(({ name }) => name))],
  };
}

function grouped(intent: Intent, conditions: Condition[], reader: Reader): Draft {
  const { ranking, groups = [], share } = intent;
  const columns = new Columns([...groups, ...ranking?.of ?? []], reader);
  const measured = (intent.measures ?? []).map((one) => columns.measure(one));
  if (ranking) measured.push(columns.measure(ranking.by, ranking.count === undefined));
  if (share) {
    const label = columns.freeName("percentage", true);
    columns.attributes.push({
      type: "ATTR_FORMULA",
      label,
      expression: `${expressionOf(share)} ? 100 : 0`,
    });
    measured.push(
      columns.measure({ type: "AGG_AVERAGE", field: { name: label, type: "f64" }, label }),
    );
  }
  reader.countedByDefault = measured.length === 0 && !intent.keysOnly;
  if (reader.countedByDefault) measured.push(columns.measure(intent.tally?.() ?? ROW_COUNT));
  const having = conditions.flatMap((one) =>
    "measure" in one ? `${nameOf(columns.measure(one.measure))} ${one.operator} ${one.value}` : []
  );
  const sort = (intent.order ?? []).map(({ key, desc }) => ({
    field: sortColumn(key, columns, measured),
    desc,
  }));
  const { attributes, aggregations } = columns;
  const common = { attributes, groups: columns.groups, aggregations };
  if (groups.length === 0 && !ranking) refuseAny(intent, ["order", "limit"], "a single figure");
  if (!ranking) {
    const windows = windowsOf(intent, columns, measured);
    return { ...common, windows, having: having.join(" and "), sort, limit: intent.limit };
  }
  const key = { field: measured[0], desc: ranking.desc };
  const within = groups.map((one) => columns.groupName(one)!);
  if (ranking.of.some((one) => within.includes(columns.groupName(one)!))) {
    unresolved("a field cannot be ranked within itself");
  }
  const first = placed(intent, key, within, columns.freeName("rank"), [...columns.names]);
  if (first.having && having.length > 0) {
    unresolved('a condition on groups goes only with a ranking of the form "top N"');
  }
  return { ...common, having: having.join(" and "), ...first };
}

function sortColumn(key: Order["key"], columns: Columns, measured: string[]): string {
  if (key !== undefined && "spec" in key) {
    return columns.groupName(key) ??
      unresolved("the result is not grouped by what it is sorted by");
  }
  if (key?.type) return columns.measure(key);
  const names = key ? columns.namesFrom(key.field!) : measured.length ? measured : columns.names;
  if (key && names.length === 0) return columns.measure(key);
  if (names.length === 1) return names[0];
  return ambiguous(
    "the result has several columns that it could be sorted by",
    'Name one, as in "sorted by total FIELD".',
  );
}

/** Lags and running totals go along the time group, apart for each value of the other groups. */
function windowsOf(
  { lag, running, groups = [] }: Intent,
  columns: Columns,
  measured: string[],
): WindowSpec[] {
  if (lag === undefined && !running) return [];
  const times = groups.length === 1 ? groups : groups.filter(({ field }) => isTemporal(field));
  if (times.length !== 1) {
    unresolved("a lag or a running total needs one time to go along", 'Add "by month".');
  }
  const name = (group: Group): string => columns.groupName(group)!;
  const others = groups.filter((one) => one !== times[0]).map(name);
  const along = {
    ...others.length && { partition_by: others },
    order_by: [{ field: name(times[0]) }],
  };
  return measured.flatMap((field) => {
    const label = (stem: string): string =>
      columns.claim(measured.length > 1 ? `${stem}_${field}` : stem);
    return [
      ...running
        ? [{
          type: "WIN_RUNNING_SUM",
          field,
          label: label("running_total"),
          ...along,
          frame: { mode: "rows", following: 0 },
        }]
        : [],
      ...lag
        ? [{
          type: "WIN_LAG",
          field,
          label: label(`lag_${lag}`),
          ...along,
          params: { offset: lag },
        }]
        : [],
    ];
  });
}
