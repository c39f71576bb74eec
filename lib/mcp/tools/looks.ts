/** Tools that look at a table before a request is written. */

import type { InspectedField } from "../../engine/inspect.ts";
import { PulseError, toPulseError } from "../../errors/pulse-error.ts";
import type { FacetRequest } from "../../request/facet.ts";
import { firstRows } from "../first-rows.ts";
import { refuseOutputs } from "../refuse-outputs.ts";
import { defineTool, outcomeOf, type Tool } from "../tool.ts";
import { OFFSET, REQUEST, TABLE } from "./shared-arguments.ts";

const DEFAULT_SAMPLE = 10;
const LABEL_COUNTS = [100, 20, 5];
/** The rest is for the envelope and its warnings. */
const SHARE_FOR_FIELDS = 0.9;

function withLabels(field: InspectedField, most: number): InspectedField {
  const { dictionary } = field;
  if (dictionary === undefined || dictionary.entries.length <= most) return field;
  const entries = dictionary.entries.slice(0, most);
  return { ...field, dictionary: { ...dictionary, truncated: true, entries } };
}

export const INSPECT: Tool = defineTool({
  title: "Inspect a table",
  effect: "reads",
  args: { path: TABLE, offset: OFFSET },
  async run({ args: { path, offset = 0 }, pulse, call, caps }) {
    const { warnings, fields: all, ...counts } = await pulse.inspect(path, call);
    let fields = all.slice(offset, offset + caps.rows);
    // Labels give way before fields do.
    for (const most of LABEL_COUNTS) {
      fields = fields.map((field) => withLabels(field, most));
      if (JSON.stringify(fields).length <= caps.characters * SHARE_FOR_FIELDS) break;
    }
    return {
      data: { ...counts, fields },
      warnings,
      pages: [{ items: fields, total: all.length - offset, offset }],
      opened: { path, fields: all.map(({ name }) => name) },
    };
  },
});

export const SAMPLE: Tool = defineTool({
  title: "Show rows",
  effect: "reads",
  args: {
    path: TABLE,
    count: { type: "count", description: "Default 10. Above 100, raise `limit` too." },
    offset: OFFSET,
  },
  async run(invocation) {
    const { path: filename, count: limit = DEFAULT_SAMPLE, offset } = invocation.args;
    const { response, ...rest } = await firstRows(
      { cohort: { filename }, offset, limit },
      invocation,
    );
    return { data: response.data, ...rest };
  },
});

export const FACET: Tool = defineTool({
  title: "List a field's values",
  details: "In ascending order, without null. pulse_facet_schema counts them.",
  effect: "reads",
  args: {
    path: TABLE,
    field: { type: "text", required: true, namesFields: true, description: "The field's name." },
    offset: OFFSET,
  },
  async run(invocation) {
    const { path: filename, field, offset } = invocation.args;
    // As a request, so that a million values are counted and not listed.
    const groups = [{ type: "GROUP_CATEGORY", field, label: "value" }];
    const request = { cohort: { filename }, groups, having: "value != nil", offset };
    const { response, pages: [page], warnings } = await firstRows(request, invocation)
      .catch((error) => Promise.reject(atArgument(toPulseError(error))));
    const items = response.data!.map(({ value }) => value);
    return {
      data: items,
      warnings,
      pages: [{ ...page, items, advice: "group with pulse_process" }],
    };
  },
});

function atArgument(error: PulseError): PulseError {
  const [first] = error.diagnostics, place = "groups[0].field";
  if (first.details.path !== place) return error;
  const details = { ...first.details, path: "field" };
  return new PulseError({ ...first, message: first.message.replace(place, "field"), details });
}

export const FACET_SCHEMA: Tool = defineTool({
  title: "Summarise fields",
  effect: "reads",
  example: { request: { cohort: { filename: "sales.csv" }, fields: ["region", "revenue"] } },
  args: {
    request: {
      ...REQUEST,
      description: '{"cohort": {"filename"}, "fields": [...]}, and optionally `filterers`, ' +
        "`discrete_top_k`, `numeric_percentiles` (each from 0 to 1), `include_histogram`, " +
        "`histogram_bins`, `histogram_range` and `additive_fields`.",
    },
  },
  async run({ args, pulse, call, caps }) {
    refuseOutputs(args.request);
    const request = args.request as FacetRequest, asked = request.discrete_top_k;
    const most = Math.max(1, caps.rows);
    const capped = !asked || (typeof asked === "number" && asked > most);
    const result = await pulse.facetSchema(
      capped ? { ...request, discrete_top_k: most } : request,
      call,
    );
    const hint = "Raise the tool's `limit` and `discrete_top_k`, or widen `histogram_range`.";
    const warnings = result.warnings.map((warning) =>
      capped && warning.code === "PULSE_FACET_TRUNCATED"
        ? { ...warning, fixup: { ...warning.fixup, hint } }
        : warning
    );
    return outcomeOf({ ...result, warnings });
  },
});
