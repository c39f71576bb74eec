import { COLD, START_UP } from "./cold.ts";
import { DERIVE } from "./derive.ts";
import { IMPORT, TRANSFER } from "./formats.ts";
import { FRAME } from "./frame.ts";
import { GROUP_BY, OTHER_TABLES } from "./groupby.ts";
import { JOIN } from "./join.ts";
import { HEADER, LARGE, READING, THREADS } from "./scaling.ts";
import { OLS_MEMORY, STATISTICS } from "./statistics.ts";
import { SYNTH } from "./synth.ts";

export const SUITES = {
  groupby: GROUP_BY,
  tables: OTHER_TABLES,
  threads: THREADS,
  reading: READING,
  import: IMPORT,
  cold: COLD,
  "start-up": START_UP,
  header: HEADER,
  derive: DERIVE,
  statistics: STATISTICS,
  "ols-memory": OLS_MEMORY,
  formats: TRANSFER,
  join: JOIN,
  frame: FRAME,
  synth: SYNTH,
  large: LARGE,
};
