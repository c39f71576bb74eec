import { printAnswer, printsAsItGoes } from "../../answer.ts";
import { type Command, defineCommand } from "../../command.ts";
import { COHORT_FLAG } from "../shared-flags.ts";

const DEFAULT_COUNT = 10;

export const SAMPLE: Command = defineCommand({
  name: "sample",
  description: "Print the first rows of a cohort.",
  example: "pulse api sample --input sales.pulse --count 5",
  tabular: true,
  flags: {
    input: COHORT_FLAG,
    count: {
      type: "count",
      short: "n",
      value: "n",
      description: `rows to print (default: ${DEFAULT_COUNT})`,
    },
  },
  async run(invocation) {
    const { flags: { input, count = DEFAULT_COUNT }, pulse, call } = invocation;
    if (printsAsItGoes(invocation)) {
      return await printAnswer({ cohort: { filename: input }, limit: count }, invocation);
    }
    const { rows, warnings } = await pulse.sample(input, count, call);
    return { data: rows, warnings };
  },
});
