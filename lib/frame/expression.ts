/** The expression language, bound at once and run over a whole table. */

import { DEFAULT_BATCH_ROWS } from "../column/batch.ts";
import { ColumnBuilder } from "../column/column-builder.ts";
import { type Column, tailCount } from "../column/column.ts";
import { trimTails } from "../column/exact.ts";
import { infoOf } from "../column/field.ts";
import type { MemoryTable } from "../column/table.ts";
import { grouped } from "../errors/wording.ts";
import { Binder } from "../expression/binder.ts";
import { startFilter } from "../expression/filter.ts";
import { LIMITS } from "../expression/limits.ts";
import { loadPatternEngine } from "../expression/operators/text-tests.ts";
import { Site } from "../expression/site.ts";
import { parse } from "../expression/syntax/parser.ts";
import { tokenize } from "../expression/syntax/tokens.ts";
import { A_CONDITION, checked, settled } from "../expression/terms/convert.ts";
import { Pass } from "../expression/terms/pass.ts";
import type { Term } from "../expression/terms/term.ts";
import { fieldOfType } from "../expression/terms/value-type.ts";
import type { Scope } from "../operators/scope.ts";

// A synchronous method cannot wait for it when it first meets `matches`.
await loadPatternEngine();

/** The rows for which `source` is true, batch by batch until there are `most`. */
export function rowsWhere(
  table: MemoryTable,
  source: string,
  scope: Scope,
  from = 0,
  most = Infinity,
): Int32Array {
  const { term, site } = bind(source, scope);
  checked(term, A_CONDITION, "a filter", site);
  const keep = startFilter(term, scope.warn), kept = new Int32Array(DEFAULT_BATCH_ROWS);
  const rows = new Int32Array(Math.min(table.rowCount, most + DEFAULT_BATCH_ROWS));
  let length = 0;
  for (const batch of table.scan(from, table.rowCount, DEFAULT_BATCH_ROWS)) {
    const count = keep(batch, kept);
    for (let i = 0; i < count; i++) rows[length++] = batch.firstRow + kept[i];
    if (length >= most) break;
  }
  return rows.subarray(0, length);
}

export function formulaColumn(
  table: MemoryTable,
  name: string,
  source: string,
  scope: Scope,
): Column {
  const term = settled(bind(source, scope).term), evaluate = term.start(new Pass(scope.warn));
  const field = term.field
    ? { ...infoOf(term.field), name, dictionary: term.field.dictionary }
    : fieldOfType(term.type, name);
  const builder = new ColumnBuilder(field, table.rowCount);
  for (const batch of table.scan(0, table.rowCount, DEFAULT_BATCH_ROWS)) {
    const { values, tails } = evaluate(batch);
    builder.append({ values, tails: tails.slice(0, tailCount(field)) });
  }
  return trimTails(builder.build());
}

function bind(source: string, surroundings: Scope): { term: Term; site: Site } {
  const spent = { textBytes: 0, patternInstructions: 0, unknownLabels: 0 };
  const site = new Site({ source, surroundings, ...spent }, 0);
  if (source.length > LIMITS.characters) {
    const message = `the expression has more than ${grouped(LIMITS.characters)} characters`;
    throw site.invalid(message, "Split it into several, or pass a function.");
  }
  return { term: new Binder(site).bind(parse(tokenize(site), site)), site };
}
