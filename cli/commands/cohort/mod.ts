import type { CommandGroup } from "../../command.ts";
import { FILTER } from "./filter.ts";
import { INSPECT } from "./inspect.ts";

export const COHORT: CommandGroup = {
  name: "cohort",
  description: "Look at a cohort, or cut it down.",
  commands: [INSPECT, FILTER],
};
