/** A question and a partial request as one request. */

import { diagnostic } from "../errors/diagnostic.ts";
import type { Request } from "../request/request.ts";
import type { TestSpec } from "../request/test-spec.ts";
import type { CallContext } from "../threads/call-context.ts";
import { respond, type Source } from "./engine.ts";
import { resolve } from "./resolve.ts";
import type { QueryResolution } from "./types.ts";
import { Vocabulary } from "./vocabulary.ts";

const CONFIDENCE_IF_OVERRULED = 0.8;

interface Translation {
  readonly request: Request;
  readonly resolution: QueryResolution;
}

function isFilled(value: unknown): boolean {
  return value !== undefined && value !== "" && !(Array.isArray(value) && value.length === 0);
}

export async function translate(
  query: string,
  partial: Request,
  source: Source,
  context: CallContext,
): Promise<Translation> {
  const reshaped = Boolean(partial.joins?.length || partial.melt);
  const { draft, reader } = resolve(query, new Vocabulary(source.table, source.name, reshaped));
  const explicit = Object.fromEntries(
    Object.entries(partial).filter(([, value]) => isFilled(value)),
  );
  for (const key of Object.keys(draft).filter((key) => Object.hasOwn(explicit, key))) {
    // "By region" counts rows only for want of a measure.
    if (key === "aggregations" && reader.countedByDefault) continue;
    const message = `the request's \`${key}\` replaced what the question says about them`;
    reader.assume(message, CONFIDENCE_IF_OVERRULED);
  }
  let request = { cohort: partial.cohort, ...draft, ...explicit } as Request;
  const [test] = explicit.tests ? [] : draft.tests ?? [];
  if (test && test.type === undefined) {
    request = {
      ...request,
      tests: [{ ...test, type: await testOfMeans(test, request, source, context) }],
    };
  }
  let confidence = 1;
  for (const [message, factor] of reader.assumptions) {
    context.warn(diagnostic("PULSE_QUERY_AMBIGUOUS", message, { query }));
    confidence *= factor;
  }
  confidence = Math.max(0.01, Math.round(100 * confidence) / 100);
  return { request, resolution: { query, matched_fields: [...reader.mentioned], confidence } };
}

/** Welch's test for two groups and ANOVA for more, counted among the rows that it will see. */
async function testOfMeans(
  { field, split_by }: Partial<TestSpec>,
  { cohort, joins, melt, features, filterers = [] }: Request,
  source: Source,
  context: CallContext,
): Promise<string> {
  const { data } = await respond(
    {
      cohort,
      joins,
      melt,
      features,
      filterers: [...filterers, { type: "FILTER_NULL", field, values: ["is_not_null"] }],
      aggregations: [{ type: "AGG_DISTINCT_COUNT", field: split_by, label: "groups" }],
    },
    source,
    context,
  );
  return Number(data![0].groups) > 2 ? "TEST_ANOVA_F" : "TEST_WELCH";
}
