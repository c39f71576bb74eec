import { type Command, defineCommand } from "../../command.ts";
import { COHORT_FLAG } from "../shared-flags.ts";

export const SAMPLE: Command = defineCommand({
  name: "sample",
  description: "Print the first rows of a cohort.",
  example: "pulse api sample --input sales.pulse --count 5",
  flags: {
    input: COHORT_FLAG,
    count: { type: "count", short: "n", value: "n", description: "rows to print (default: 10)" },
  },
  async run({ flags, pulse, call }) {
    const { rows, warnings } = await pulse.sample(flags.input, flags.count, call);
    return { data: rows, warnings };
  },
});
