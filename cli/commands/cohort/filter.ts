import { counted, formatOfPath, grouped, pulseError, quote } from "@pulse/lib/internal";
import { type Command, defineCommand } from "../../command.ts";
import { COHORT_FLAG } from "../shared-flags.ts";

export const FILTER: Command = defineCommand({
  name: "filter",
  description: "Write the rows that meet a condition as a new .pulse file.",
  example: `pulse cohort filter -i sales.pulse -o west.pulse --filter "region == 'west'"`,
  flags: {
    input: COHORT_FLAG,
    output: {
      type: "text",
      short: "o",
      value: "path",
      required: true,
      description: "the .pulse file to write",
    },
    filter: { type: "text", value: "expression", required: true, description: "the condition" },
  },
  async run({ flags: { input, output, filter }, pulse, call }) {
    if (output === "-" || formatOfPath(output) !== undefined) {
      const hint =
        "Name a .pulse file; `pulse export` writes it in other formats, or to standard output.";
      throw pulseError(
        "CLI_INPUT",
        `the rows are written as a .pulse file, which ${quote(output)} is not`,
        {},
        hint,
      );
    }
    const { metadata: { total_rows, filtered_rows }, warnings } = await pulse.process({
      cohort: { filename: input },
      filterers: [{ type: "FILTER_EXPRESSION", expression: filter }],
      outputs: [{ format: "pulse", filename: output }],
    }, call);
    const line = `Wrote ${grouped(filtered_rows)} of ${counted(total_rows, "row")} to ${output}`;
    return { data: { output, total_rows, filtered_rows }, warnings, lines: [line] };
  },
});
