import { type Command, defineCommand } from "../command.ts";
import { screenFor } from "../output/text/screen.ts";
import { COHORT_FLAG } from "./shared-flags.ts";

export const DESCRIBE: Command = defineCommand({
  name: "describe",
  description: "Sum up each column: type, nulls, range, quantiles or top values, histogram.",
  example: "pulse describe sales.csv",
  args: { file: COHORT_FLAG.description },
  tabular: true,
  flags: {},
  async run({ args: [file], pulse, call }) {
    const { warnings, ...data } = await pulse.describe(file, call);
    const { descriptionLines, descriptionRows } = await import("../output/description.ts");
    return {
      data,
      warnings,
      response: { data: descriptionRows(data) },
      layout: async () => descriptionLines(await screenFor([file, data]), file, data),
    };
  },
});
