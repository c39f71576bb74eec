import type { ManagedImport, SchemaField } from "@pulse/lib";
import { counted, FORMAT_NAMES } from "@pulse/lib/internal";
import { type Command, defineCommand } from "../command.ts";
import { readJsonFile } from "../json-file.ts";
import { readFlags, readOptionsOf } from "./format-flags.ts";

const AUTO: Command = defineCommand({
  name: "auto",
  description: "Import a file into the pool of managed imports, unless it is there and unchanged.",
  example: "pulse import auto sales.csv --ttl 24h",
  args: { source: "a file in any format that Pulse imports" },
  flags: {
    format: {
      type: "text",
      short: "f",
      value: "name",
      choices: [...FORMAT_NAMES, "pulse"],
      description: "the source's format (default: by its extension)",
    },
    handle: { type: "text", value: "name", description: "its name (default: the file's)" },
    ttl: {
      type: "text",
      value: "time",
      description: "how long it outlives its last use: 30m, 24h, 7d or pin (default: 7d)",
    },
    overwrite: { type: "switch", description: "import again, even over another source's handle" },
    schema: { type: "text", value: "path", description: "a JSON file that sets column types" },
    ...readFlags(),
  },
  async run({ flags, args: [source], pulse, call }) {
    const { format, handle, ttl, overwrite } = flags;
    const schema = flags.schema === undefined
      ? undefined
      : await readJsonFile(flags.schema) as SchemaField[];
    const job = { ...readOptionsOf(flags), source, format, handle, ttl, overwrite, schema };
    const { warnings, ...data } = await pulse.importFile(job, call);
    const rows = counted(data.rows_imported, "row");
    const life = data.expires_at ? `expires ${data.expires_at}` : "pinned";
    const line = data.managed
      ? `${
        data.reused ? "Kept" : "Imported"
      } ${rows} in ${data.path} (handle ${data.handle}, ${life})`
      : `${data.path} has ${rows} and needs no import`;
    return { data, warnings, lines: [line] };
  },
});

function lineOf({ handle, sidecar, expired, pinned, expires_in }: ManagedImport): string {
  const life = pinned ? "pinned" : expired ? "expired" : `expires in ${expires_in}`;
  const rows = counted(sidecar.rows_imported, "row");
  return `${handle.padEnd(21)} ${rows} from ${sidecar.source_path}, ${life}`;
}

const LIST: Command = defineCommand({
  name: "list",
  description: "List the managed imports.",
  example: "pulse import list --json",
  flags: {},
  async run({ pulse, call }) {
    const { imports, warnings } = await pulse.listImports(call);
    const lines = imports.length > 0 ? imports.map(lineOf) : ["There are no managed imports"];
    return { data: imports, warnings, lines };
  },
});

const DROP: Command = defineCommand({
  name: "drop",
  description: "Delete a managed import. Its source stays.",
  example: "pulse import drop sales",
  args: { handle: "a handle that `pulse import list` shows" },
  flags: {},
  async run({ args: [handle], pulse, call }) {
    const { warnings, ...data } = await pulse.dropImport(handle, call);
    return { data, warnings, lines: [data.message] };
  },
});

export const MANAGED_IMPORT_COMMANDS: readonly Command[] = [AUTO, LIST, DROP];
