import type { Field } from "../column/field.ts";
import type { Warn } from "../errors/diagnostic.ts";
import { PulseError } from "../errors/pulse-error.ts";
import { quote } from "../errors/wording.ts";
import type { Analysis, Derivation } from "../operators/bound.ts";
import { bindFilter } from "../operators/filter/mod.ts";
import type { Scope } from "../operators/scope.ts";
import type { Request } from "../request/request.ts";
import type { Defaults } from "./defaults.ts";
import {
  loadAttributes,
  loadFeatures,
  loadRegressions,
  loadReshaping,
  loadTests,
} from "./families.ts";
import { Namespace } from "./namespace.ts";
import { planGroups } from "./plan-groups.ts";
import { planOutputs } from "./plan-outputs.ts";
import type { Reshaping } from "./plan-reshaping.ts";
import { planResult } from "./plan-result.ts";
import type { Plan, RowSource, Step } from "./plan.ts";

/** Beyond this, keeping the best rows so far is no cheaper than holding all. */
const MOST_TOP_ROWS = 100_000;

/**
 * Resolves every name and type of a well-formed request, without reading a row. `rights` holds the
 * columns of each join's right side.
 */
export async function planRequest(
  given: Request,
  schema: readonly Field[],
  defaults: Defaults,
  warn: Warn,
  rights: readonly (readonly Field[])[] = [],
): Promise<Plan> {
  const { joins = [], melt, fields = schema }: Partial<Reshaping> =
    given.joins?.length || given.melt
      ? (await loadReshaping()).planReshaping(given, schema, rights, warn)
      : {};
  const rows = new Namespace(fields, warn), steps = await planSteps(given, rows);
  const tests = await rows.bindEach(
    "tests",
    given.tests,
    async (spec, scope) => (await loadTests()).bindTest(spec, scope),
  );
  const regressions = await rows.bindEach(
    "regressions",
    given.regressions,
    async (spec, scope) => (await loadRegressions()).bindRegression(spec, scope),
  );
  const analyses = [...tests, ...regressions];
  const grouping = given.groups?.length || given.aggregations?.length
    ? await planGroups(given, rows, defaults, warn)
    : undefined;
  const request = {
    ...given,
    ...given.groups && { groups: grouping?.dimensions ?? [] },
    ...given.aggregations && { aggregations: grouping?.measures ?? [] },
  };
  const incoming = grouping?.fields ?? rows.fields;
  const result = await planResult(request, incoming, grouping?.measures ?? [], warn);
  const rowSource = grouping ? "groups" : rowSourceOf(request, analyses, incoming.at(-1));
  const buffers = [
    ...joins.map((_, index) => `the right side of joins[${index}]`),
    ...steps.map((step) => "derivation" in step ? step.derivation.buffers : undefined),
    ...analyses.map((analysis) => analysis.buffers),
    ...grouping?.buffers ?? [],
    ...result.windows.map(({ field }) => `window ${field.name}`),
    result.pivot && "pivot",
    result.postTests.length > 0 ? "post_tests" : undefined,
    rowSource === "all" && result.sort.length > 0 ? "sort of all rows" : undefined,
  ].filter((reason) => reason !== undefined);
  for (const { derivation } of grouping?.groupers ?? []) if (derivation) steps.push({ derivation });
  const files = await planOutputs(request, rows);
  return {
    request,
    joins,
    melt,
    steps,
    columns: rows.fields,
    tests,
    regressions,
    grouping,
    rowSource,
    result,
    files,
    buffers,
  };
}

async function planSteps(request: Request, rows: Namespace): Promise<Step[]> {
  const { features = [], attributes = [] } = request, steps: Step[] = [];
  const derive = (derivation: Derivation, scope: Scope): void => {
    for (const field of derivation.fields) rows.add(field, scope);
    steps.push({ derivation });
  };
  for (const [index, spec] of features.entries()) {
    const scope = rows.scope("features", index);
    derive(await (await loadFeatures()).bindFeature(spec, scope, features, index), scope);
  }
  const filters = await rows.bindEach("filterers", request.filterers, bindFilter)
    .catch((error) => Promise.reject(explainLaterColumns(error, request)));
  for (const filter of filters) steps.push({ filter });
  for (const [index, spec] of attributes.entries()) {
    const scope = rows.scope("attributes", index);
    derive(await (await loadAttributes()).bindAttribute(spec, scope, request), scope);
  }
  return steps;
}

/** A filter on a column that a later stage makes is the commonest slip in a request. */
function explainLaterColumns(error: unknown, request: Request): unknown {
  if (!(error instanceof PulseError)) return error;
  const { attributes = [], aggregations = [], windows = [] } = request;
  const labels = [...attributes, ...aggregations, ...windows].map(({ label }) => label);
  const [first, ...others] = error.diagnostics.map((problem) => {
    const { found } = problem.details;
    if (typeof found !== "string" || !labels.includes(found)) return problem;
    const hint = `Filters run before ${quote(found)} is made. Put the condition in \`having\`.`;
    return { ...problem, fixup: { ...problem.fixup, hint } };
  });
  return new PulseError(first, ...others);
}

function rowSourceOf(
  request: Request,
  analyses: readonly Analysis<unknown>[],
  lastColumn: Field | undefined,
): RowSource {
  const { windows, pivot, post_tests, sort, limit, offset = 0 } = request;
  if (windows?.length || pivot || post_tests?.length) return "all";
  if (sort?.length) return offset + (limit ?? Infinity) <= MOST_TOP_ROWS ? "top" : "all";
  const { having, select, outputs, attributes } = request;
  const shaped = having || select || outputs?.length || limit !== undefined || offset > 0;
  const derivedForItself = attributes?.length &&
    !analyses.some(({ reads }) => reads.includes(lastColumn!.name));
  return analyses.length === 0 || shaped || derivedForItself ? "stream" : "none";
}
