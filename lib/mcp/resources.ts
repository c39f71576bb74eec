/** Each `.pulse` file of the data directory, and each skill. They are looked up at every request. */

import {
  INVALID_PARAMS,
  type ListResourcesResult,
  ProtocolError,
  type ReadResourceResult,
  type Resource,
  ResourceNotFoundError,
  type ResourceTemplateType,
} from "@modelcontextprotocol/server";
import { hasPulseExtension } from "../ingest/input-kind.ts";
import { Pulse } from "../pulse.ts";
import { dataFiles } from "./data-files.ts";
import type { Dispatcher } from "./dispatcher.ts";
import type { Envelope } from "./envelope.ts";
import type { ToolName } from "./tool.ts";
import type { Workspace } from "./workspace.ts";

const TABLE = { scheme: "pulse://", mimeType: "application/json" };
const SKILL = { scheme: "pulse-skill://", mimeType: "text/markdown" };
const PAGE_SIZE = 500;
const MILLISECONDS_BETWEEN_LOOKS = 1000;
/** Watching a large directory takes at most about one part in this many of the time. */
const IDLE_FACTOR = 50;

export const RESOURCE_TEMPLATES: ResourceTemplateType[] = [
  { name: "table", uriTemplate: `${TABLE.scheme}{+path}`, mimeType: TABLE.mimeType },
  { name: "skill", uriTemplate: `${SKILL.scheme}{name}`, mimeType: SKILL.mimeType },
];

function tablesOf({ jail }: Workspace): Promise<string[]> {
  return Array.fromAsync(dataFiles(jail, hasPulseExtension));
}

export async function listResources(
  workspace: Workspace,
  cursor = "0",
): Promise<ListResourcesResult> {
  if (!/^\d{1,9}$/.test(cursor)) throw new ProtocolError(INVALID_PARAMS, "The cursor is not valid");
  const tables = (await tablesOf(workspace)).map((path): Resource => ({
    uri: TABLE.scheme + path.split("/").map(encodeURIComponent).join("/"),
    name: path,
    description: "The fields and the row count of this table.",
    mimeType: TABLE.mimeType,
  }));
  const skills = (await new Pulse().listSkills()).map(({ name, description }): Resource => (
    { uri: SKILL.scheme + name, name, description, mimeType: SKILL.mimeType }
  ));
  const all = [...skills, ...tables], end = Number(cursor) + PAGE_SIZE;
  return {
    resources: all.slice(Number(cursor), end),
    ...end < all.length && { nextCursor: `${end}` },
  };
}

export async function readResource(
  uri: string,
  dispatcher: Dispatcher,
  signal: AbortSignal,
): Promise<ReadResourceResult> {
  const read = async (tool: ToolName, args: object): Promise<Record<string, unknown>> => {
    const { text } = await dispatcher.call(tool, args, { signal });
    const { data, errors: [error], warnings }: Envelope = JSON.parse(text);
    if (!error) return { ...data as object, ...warnings.length > 0 && { warnings } };
    throw new ResourceNotFoundError(uri, `${error.code}: ${error.message}. ${error.fixup.hint}`);
  };
  const kind = [TABLE, SKILL].find(({ scheme }) => uri.startsWith(scheme));
  if (kind === undefined) throw new ResourceNotFoundError(uri);
  const name = decoded(uri.slice(kind.scheme.length));
  const text = kind === TABLE
    ? JSON.stringify(await read("pulse_inspect", { path: name }))
    : String((await read("pulse_skills_get", { name })).body);
  return { contents: [{ uri, mimeType: kind.mimeType, text }] };
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Calls `onChange` whenever a table comes or goes, until `signal` ends it. */
export async function watchResources(
  workspace: Workspace,
  onChange: () => void,
  signal: AbortSignal,
): Promise<void> {
  let known: string | undefined, timer: ReturnType<typeof setTimeout> | undefined;
  const look = async (): Promise<void> => {
    const started = performance.now(), found = (await tablesOf(workspace)).join("\0");
    if (signal.aborted) return;
    if (known !== undefined && found !== known) onChange();
    known = found;
    timer = setTimeout(
      look,
      MILLISECONDS_BETWEEN_LOOKS + (performance.now() - started) * IDLE_FACTOR,
    );
  };
  signal.addEventListener("abort", () => clearTimeout(timer));
  await look();
}
