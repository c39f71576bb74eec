import type { Inspection } from "@pulse/lib";
import { counted } from "@pulse/lib/internal";
import { type Command, defineCommand } from "../../command.ts";

function* describe(inspection: Inspection, withLabels: boolean): Generator<string> {
  yield `Fields: ${inspection.field_count}`;
  for (const { name, type, description, precision, scale, dictionary } of inspection.fields) {
    const digits = precision === undefined ? "" : ` (precision ${precision}, scale ${scale})`;
    yield `  ${name.padEnd(21)} ${type.padEnd(20)} ${description}${digits}`;
    if (dictionary === undefined) continue;
    const cut = dictionary.truncated ? " (truncated)" : "";
    yield `    dictionary: ${counted(dictionary.total_entries, "entry", "entries")}${cut}`;
    if (withLabels) yield* dictionary.entries.map((label) => `      ${label}`);
  }
  yield `Records: ${inspection.record_count}`;
}

export const INSPECT: Command = defineCommand({
  name: "inspect",
  description: "List the fields of a cohort, from its header alone.",
  example: "pulse cohort inspect sales.pulse",
  args: { path: "a .pulse file, any importable file, or a glob of them" },
  flags: { fullDict: { type: "switch", description: "print every label of each text field" } },
  async run({ flags: { fullDict = false }, args: [path], pulse, call }) {
    const { warnings, ...data } = await pulse.inspect(path, { ...call, fullDict });
    return { data, warnings, lines: describe(data, fullDict) };
  },
});
