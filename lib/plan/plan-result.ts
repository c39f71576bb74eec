import { type Field, ORDERED_KINDS } from "../column/field.ts";
import type { Warn } from "../errors/diagnostic.ts";
import { quote } from "../errors/wording.ts";
import type { Measure } from "../operators/aggregate/define.ts";
import type { WindowColumn } from "../operators/bound.ts";
import { bindExpressionFilter } from "../operators/filter/mod.ts";
import type { Request } from "../request/request.ts";
import { loadPivot, loadTests, loadWindows } from "./families.ts";
import { Namespace } from "./namespace.ts";
import type { Ending, ResultPlan } from "./plan.ts";

/** Binds the stages from `windows` on to `incoming`, the columns of the rows or the groups. */
export async function planResult(
  request: Request,
  incoming: readonly Field[],
  measures: readonly Measure[],
  warn: Warn,
): Promise<ResultPlan> {
  const columns = new Namespace(incoming, warn), windows: WindowColumn[] = [];
  for (const [index, spec] of (request.windows ?? []).entries()) {
    const scope = columns.scope("windows", index);
    const window = (await loadWindows()).bindWindow(spec, scope);
    columns.add(window.field, scope);
    windows.push(window);
  }
  const having = request.having === undefined
    ? undefined
    : await bindExpressionFilter(request.having, columns.scope("having"));
  const pivot = request.pivot &&
    (await loadPivot()).bindPivot(request.pivot, columns.scope("pivot"));
  const ending = pivot
    ? await planEnding(request, new Namespace(pivot.index, warn, pivot.assume), [])
    : await planEnding(request, columns, measures);
  const needed = new Set([
    ...windows.flatMap(({ reads }) => reads),
    ...having?.reads ?? [],
    ...pivot?.reads ?? readsOf(ending),
  ]);
  const inputs = incoming.filter(({ name }) => needed.has(name));
  return { ...ending, windows, having, pivot, inputs, open: !!pivot && !request.select };
}

export async function planEnding(
  request: Request,
  columns: Namespace,
  measures: readonly Measure[],
): Promise<Ending> {
  const postTests = await columns.bindEach(
    "post_tests",
    request.post_tests,
    async (spec, scope) => (await loadTests()).bindPostTest(spec, scope, measures),
  );
  const sort = await columns.bindEach("sort", request.sort, (key, scope) => {
    scope.at("field").field(key.field, ORDERED_KINDS);
    return key;
  });
  const fields = request.select ? await select(columns, request.select) : columns.fields;
  return { postTests, sort, fields };
}

function readsOf({ postTests, sort, fields }: Ending): string[] {
  return [
    ...postTests.flatMap(({ reads }) => reads),
    ...sort.map(({ field }) => field),
    ...fields.map(({ name }) => name),
  ];
}

function select(columns: Namespace, names: readonly string[]): Promise<Field[]> {
  const seen = new Set<string>();
  return columns.bindEach("select", names, (name, scope) => {
    if (seen.has(name)) throw scope.error(`${quote(name)} is selected twice`);
    seen.add(name);
    return scope.field(name);
  });
}
