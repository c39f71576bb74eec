import type { FacetRequest } from "@pulse/lib";
import { pulseError } from "@pulse/lib/internal";
import { type Command, defineCommand } from "../../command.ts";
import { readJsonFile } from "../../json-file.ts";
import { COHORT_FLAG, REQUEST_FLAG } from "../shared-flags.ts";

export const FACET: Command = defineCommand({
  name: "facet",
  description: "List the distinct values of a field, or with --request, summarise several fields.",
  example: "pulse api facet --input sales.pulse --field region",
  flags: {
    input: { ...COHORT_FLAG, required: undefined },
    field: { type: "text", short: "f", value: "name", description: "the field to list" },
    request: { ...REQUEST_FLAG, required: undefined },
  },
  async run({ flags: { input, field, request }, pulse, call }) {
    if (input !== undefined && field !== undefined && request === undefined) {
      const { values, warnings } = await pulse.facet(input, field, call);
      return { data: values, warnings, lines: values.map(String) };
    }
    if (input === undefined && field === undefined && request !== undefined) {
      const facets = await readJsonFile(request) as FacetRequest;
      const { warnings, ...data } = await pulse.facetSchema(facets, call);
      return { data, warnings };
    }
    throw pulseError("CLI_INPUT", "give either --input and --field, or --request alone");
  },
});
