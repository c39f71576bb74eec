import type { Prediction, Request } from "@pulse/lib";
import { counted } from "@pulse/lib/internal";
import { type Command, defineCommand } from "../../command.ts";
import { readJsonFile } from "../../json-file.ts";
import { REQUEST_FLAG } from "../shared-flags.ts";

function* describe(prediction: Omit<Prediction, "errors">): Generator<string> {
  const { valid, schema_info, columns, streamable, streamable_reasons } = prediction;
  yield `Valid: ${valid}`;
  if (schema_info) yield `Schema: ${counted(schema_info.field_count, "field")}`;
  if (!valid) return;
  yield `Streamable: ${streamable}${streamable ? "" : ` (${streamable_reasons.join("; ")})`}`;
  for (const { field, reason } of prediction.defaults_applied) yield `Default: ${field}: ${reason}`;
  if (columns.length > 0) yield "Columns:";
  for (const { name, type } of columns) yield `  ${name.padEnd(21)} ${type}`;
}

export const PREDICT: Command = defineCommand({
  name: "predict",
  description: "Check a request and list the columns of its result, without running it.",
  example: "pulse api predict --request totals.json --strict",
  flags: {
    request: REQUEST_FLAG,
    strict: { type: "switch", description: "treat warnings as errors" },
  },
  async run({ flags, pulse, call }) {
    const request = await readJsonFile(flags.request) as Request;
    const { warnings, errors, ...prediction } = await pulse.predict(request, call);
    if (flags.strict) errors.push(...warnings.splice(0));
    const data = { ...prediction, valid: errors.length === 0 };
    return { data, errors, warnings, lines: describe(data) };
  },
});
