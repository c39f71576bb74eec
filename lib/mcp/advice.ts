/** The library's hints speak of commands and flags. An agent has tools and arguments. */

import type { Diagnostic } from "../errors/diagnostic.ts";
import { listed } from "../errors/wording.ts";
import { formatOfPath } from "../ingest/formats.ts";
import { hasPulseExtension } from "../ingest/input-kind.ts";
import { SIDECAR_SUFFIX } from "../ingest/managed/sidecar.ts";
import { dataFiles } from "./data-files.ts";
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
  workspace: Workspace,
): Promise<Diagnostic[]> {
  const tables = problems.some(isMissingFile) ? await tablesAtHand(workspace) : "";
  return problems.map((problem) => {
    const hint = isMissingFile(problem)
      ? tables
      : problem.code === "PROCESSING_CANCELLED"
      ? `A call may take ${workspace.timeoutSeconds} seconds here. Filter first, or ask for less.`
      : reworded(problem.fixup.hint);
    return { ...problem, fixup: { ...problem.fixup, hint } };
  });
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
