import * as v from "valibot";
import type { Diagnostic } from "../../errors/diagnostic.ts";
import { PulseError, toPulseError } from "../../errors/pulse-error.ts";
import { inSlot } from "../../errors/slot.ts";
import type { Request } from "../../request/request.ts";
import { checkShape, MAX_ENTRIES, objectOf } from "../../request/shape.ts";
import { firstRows } from "../first-rows.ts";
import { refuseOutputs } from "../refuse-outputs.ts";
import type { Page } from "../shorten.ts";
import { defineTool, type Tool } from "../tool.ts";
import { EXAMPLE, REQUEST } from "./shared-arguments.ts";

export const PROCESS: Tool = defineTool({
  title: "Run a request",
  details: "The table may be a raw file; pulse_import makes repeated queries of it faster. " +
    `With no groups or aggregations it returns the matching rows. Example: ${
      JSON.stringify(EXAMPLE)
    }`,
  effect: "reads",
  example: { request: EXAMPLE },
  args: {
    request: {
      ...REQUEST,
      description: "The stages run in the order of the keys of this schema.",
      schema: async () => (await import("../request-schema.ts")).requestSchema(),
    },
  },
  async run(invocation) {
    const { request } = invocation.args;
    refuseOutputs(request);
    const { response, pages, warnings } = await firstRows(request, invocation);
    return { data: response, pages, warnings };
  },
});

export const PREDICT: Tool = defineTool({
  title: "Check a request",
  details: "It finds what pulse_process would reject, and suggests the nearest valid names.",
  effect: "reads",
  example: { request: EXAMPLE },
  args: { request: REQUEST },
  async run({ args: { request }, pulse, call }) {
    refuseOutputs(request);
    const { warnings, errors, ...data } = await pulse.predict(request as Request, call);
    return { data, errors, warnings };
  },
});

const batchShape = objectOf({
  requests: v.pipe(
    v.array(v.unknown()),
    v.maxLength(MAX_ENTRIES, `must have at most ${MAX_ENTRIES} entries`),
  ),
});

export const COMPOSE: Tool = defineTool({
  title: "Run several requests",
  details: "They run in order and share one cap of characters. The first failure ends the call.",
  effect: "reads",
  example: { request: { requests: [EXAMPLE] } },
  args: {
    request: {
      ...REQUEST,
      aliases: ["requests"],
      description: '{"requests": [...]}, each as pulse_process takes it.',
      schema: {
        type: "object",
        properties: { requests: { type: "array", items: { type: "object" } } },
        required: ["requests"],
      },
    },
  },
  async run(invocation) {
    const { request } = invocation.args;
    const batch = Array.isArray(request) ? { requests: request } : request;
    refuseOutputs(batch);
    const data: unknown[] = [], pages: Page[] = [], warnings: Diagnostic[] = [];
    for (const [index, each] of checkShape(batchShape, batch).requests.entries()) {
      const answer = await firstRows(each, invocation).catch((error) => {
        const [first, ...others] = toPulseError(error).diagnostics.map((d) => inSlot(d, index));
        throw new PulseError(first, ...others);
      });
      data.push(answer.response);
      pages.push(...answer.pages);
      warnings.push(...answer.warnings.map((warning) => inSlot(warning, index)));
    }
    return { data, pages, warnings };
  },
});
