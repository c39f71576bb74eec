import type { Tool, ToolName } from "../tool.ts";
import { ASK } from "./ask.ts";
import * as catalog from "./catalog.ts";
import { DROP, IMPORT, IMPORTS_LIST } from "./imports.ts";
import { FACET, FACET_SCHEMA, INSPECT, SAMPLE } from "./looks.ts";
import { COMPOSE, PREDICT, PROCESS } from "./requests.ts";
import { EXPORT, PROFILE, SYNTH, SYNTH_FROM_PROFILE } from "./writers.ts";

export const TOOLS: Readonly<Record<ToolName, Tool>> = {
  pulse_manifest: catalog.MANIFEST,
  pulse_ask: ASK,
  pulse_inspect: INSPECT,
  pulse_predict: PREDICT,
  pulse_process: PROCESS,
  pulse_compose: COMPOSE,
  pulse_sample: SAMPLE,
  pulse_facet: FACET,
  pulse_import: IMPORT,
  pulse_drop: DROP,
  pulse_imports_list: IMPORTS_LIST,
  pulse_examples_search: catalog.EXAMPLES_SEARCH,
  pulse_examples_get: catalog.EXAMPLES_GET,
  pulse_errors_lookup: catalog.ERRORS_LOOKUP,
  pulse_skills_list: catalog.SKILLS_LIST,
  pulse_skills_get: catalog.SKILLS_GET,
  pulse_facet_schema: FACET_SCHEMA,
  pulse_profile: PROFILE,
  pulse_synth: SYNTH,
  pulse_synth_from_profile: SYNTH_FROM_PROFILE,
  pulse_export: EXPORT,
};
