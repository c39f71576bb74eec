import { COLD } from "./cold.ts";
import { DERIVE } from "./derive.ts";
import { IMPORT, TRANSFER } from "./formats.ts";
import { FRAME } from "./frame.ts";
import { GROUP_BY, WIDE } from "./groupby.ts";
import { JOIN } from "./join.ts";
import { OLS_MEMORY, STATISTICS } from "./statistics.ts";
import { SYNTH } from "./synth.ts";

export const SUITES = {
  groupby: GROUP_BY,
  wide: WIDE,
  import: IMPORT,
  cold: COLD,
  derive: DERIVE,
  statistics: STATISTICS,
  "ols-memory": OLS_MEMORY,
  formats: TRANSFER,
  join: JOIN,
  frame: FRAME,
  synth: SYNTH,
};
