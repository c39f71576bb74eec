import { PulseError } from "../errors/pulse-error.ts";
import { diagnosticAt, MAX_JSON_DEPTH, type Path } from "../request/json-path.ts";

/** Throws if a request, or any request inside it, would write a file. The jail would refuse too. */
export function refuseOutputs(value: unknown, path: Path = []): void {
  if (typeof value !== "object" || value === null || path.length > MAX_JSON_DEPTH) return;
  if (path.at(-2) === "outputs" && Reflect.get(value, "filename")) {
    const hint =
      "Remove `outputs`. To write the rows to a new file, pass the request to pulse_export.";
    const message = "a request cannot write a file over MCP";
    throw new PulseError(
      diagnosticAt([...path, "filename"], "PULSE_OUTPUT_FORBIDDEN", message, {}, hint),
    );
  }
  for (const [key, item] of Object.entries(value)) {
    if (typeof item !== "object" || key.startsWith("_")) continue;
    refuseOutputs(item, [...path, Array.isArray(value) ? Number(key) : key]);
  }
}
