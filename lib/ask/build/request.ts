/** From what a question asks to the request that answers it. */

import { quote } from "../../errors/wording.ts";
import type { Condition, Intent, Order } from "../intent.ts";
import { ambiguous, type Reader, unresolved } from "../reader.ts";
import { addsUp } from "../words/quantities.ts";
import { wordsOf } from "../words/spelling.ts";
import { Columns } from "./columns.ts";
import { conjuncts, filterOf, missing, not } from "./conditions.ts";
import { type Draft, placed, refuseAny } from "./draft.ts";
import { grouped } from "./grouped.ts";
import { merged } from "./merge.ts";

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
