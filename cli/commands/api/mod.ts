import type { CommandGroup } from "../../command.ts";
import { API_ASK_COMMANDS } from "../ask.ts";
import { COMPOSE } from "./compose.ts";
import { FACET } from "./facet.ts";
import { PREDICT } from "./predict.ts";
import { PROCESS } from "./process.ts";
import { SAMPLE } from "./sample.ts";

export const API: CommandGroup = {
  name: "api",
  description: "Answer requests over a cohort.",
  commands: [PROCESS, COMPOSE, PREDICT, SAMPLE, FACET, ...API_ASK_COMMANDS],
};
