/** The library's hints speak of commands and flags. An agent has tools and arguments. */

import { ERROR_CODES } from "../errors/codes.ts";
import type { Diagnostic } from "../errors/diagnostic.ts";
import { listed } from "../errors/wording.ts";
import { formatOfPath } from "../ingest/formats.ts";
import { hasPulseExtension } from "../ingest/input-kind.ts";
import { SIDECAR_SUFFIX } from "../ingest/managed/sidecar.ts";
import { dataFiles } from "./data-files.ts";
import type { Tool } from "./tool.ts";
import { IMPORT } from "./tools/imports.ts";
import type { Workspace } from "./workspace.ts";

const MOST_FILES_NAMED = 30;

const TOOLS_BY_COMMAND: readonly (readonly [RegExp, string])[] = [
  [/ To pass a flag, run `pulse import` on the file first\./g, " Then query the path it gives."],
  [
    /`pulse import (csv|tsv|ndjson|jsonarray|parquet|arrow|excel)`/g,
    'pulse_import with `format` "$1"',
  ],
  [/`pulse import list`/g, "pulse_imports_list"],
  [/`pulse import[^`]*`/g, "pulse_import"],
  [/`pulse (?:api|cohort) (facet|predict|inspect|sample|process|ask)`/g, "pulse_$1"],
  [/`pulse (examples|skills|errors) (search|list|lookup)`/g, "pulse_$1_$2"],
  [/`pulse profile create`/g, "pulse_profile"],
  [/`pulse (?:--json|manifest)`/g, "pulse_manifest"],
  [/(pulse_\w+), or the tool \1,/g, "$1"],
];

function reworded(hint: string): string {
  return TOOLS_BY_COMMAND.reduce((text, [command, tool]) => text.replace(command, tool), hint)
    .replace(/(?<![\w"-])--([a-z][a-z-]*[a-z])/g, (flag, name: string) => {
      const key = name === "null" ? "nulls" : name.replaceAll("-", "_");
      return Object.hasOwn(IMPORT.args, key) ? `pulse_import's \`${key}\`` : flag;
    });
}

/** The same problems, each with a next step that an agent can take. */
export async function advise(
  problems: readonly Diagnostic[],
  tool: Tool,
  workspace: Workspace,
): Promise<Diagnostic[]> {
  const tables = problems.some(isMissingFile) ? await tablesAtHand(workspace) : "";
  let shown = false;
  const hintOf = (problem: Diagnostic): string => {
    if (isMissingFile(problem)) return tables;
    if (problem.code === "PROCESSING_CANCELLED") {
      return `A call may take ${workspace.timeoutSeconds} seconds here. Filter first, or ask for less.`;
    }
    if (problem.fixup.hint !== ERROR_CODES.SERVICE_VALIDATION.hint) {
      return reworded(problem.fixup.hint);
    }
    const usage = shown ? "" : usageOf(tool);
    shown = true;
    return `Mend the place named.${usage}`;
  };
  return problems.map((problem) => ({
    ...problem,
    fixup: { ...problem.fixup, hint: hintOf(problem) },
  }));
}

function usageOf({ example, args }: Tool): string {
  if (example) return ` Arguments of the right form: ${JSON.stringify(example)}`;
  const required = Object.entries(args).filter(([, { required }]) => required);
  return required.map(([name, { description }]) => ` \`${name}\`: ${description}`).join("");
}

function isMissingFile({ code, message }: Diagnostic): boolean {
  return ["DATA_FILE", "PULSE_IMPORT_SOURCE_MISSING"].includes(code) &&
    /there is no file "|no file matches "/.test(message);
}

/** No tool lists files, so the error that needs them does. */
async function tablesAtHand({ jail, dataDir }: Workspace): Promise<string> {
  const isTable = (name: string): boolean =>
    hasPulseExtension(name) || (!name.endsWith(SIDECAR_SUFFIX) && formatOfPath(name) !== undefined);
  const names: string[] = [];
  for await (const path of dataFiles(jail, isTable)) {
    if (names.push(JSON.stringify(path)) === MOST_FILES_NAMED) break;
  }
  const has = names.length === 0
    ? "has no tables"
    : `has ${listed(names, "and", MOST_FILES_NAMED)}${
      names.length === MOST_FILES_NAMED ? ", among others" : ""
    }`;
  return `Relative paths start in ${JSON.stringify(dataDir)}, which ${has}.`;
}
