import type { Tool as ListedTool } from "@modelcontextprotocol/server";
import { MCP_TOOLS } from "../catalog/mcp-tools.ts";
import { listed, quote } from "../errors/wording.ts";
import { type Argument, inputSchemaOf } from "./arguments.ts";
import { CAP_ARGUMENTS } from "./call-tool.ts";
import type { OpenedTable, Tool } from "./tool.ts";
import { TOOLS } from "./tools/mod.ts";

const MOST_FIELDS_HINTED = 60;
const MOST_HINT_CHARACTERS = 1500;

export function isOffered({ effect }: Tool, readOnly: boolean): boolean {
  return !readOnly || effect === "reads" || effect === "caches";
}

/** The fields of `opened` are hints in descriptions, so no schema forbids another name. */
export function listTools(readOnly: boolean, opened?: OpenedTable): Promise<ListedTool[]> {
  const offered = MCP_TOOLS.filter(({ name }) => isOffered(TOOLS[name], readOnly));
  return Promise.all(offered.map(async ({ name, description }) => {
    const { title, details, effect, args, brief } = TOOLS[name];
    const own = Object.entries(args)
      .filter(([key]) => !(readOnly && key === "output"))
      .map((
        [key, argument],
      ) => [key, opened && argument.namesFields ? hinted(argument, opened) : argument]);
    return {
      name,
      title,
      description: details ? `${description} ${details}` : description,
      inputSchema: await inputSchemaOf({ ...Object.fromEntries(own), ...!brief && CAP_ARGUMENTS }),
      annotations: {
        title,
        readOnlyHint: readOnly || effect === "reads",
        destructiveHint: effect === "removes",
        // A second call that names the same new file is refused, and changes nothing.
        idempotentHint: true,
        openWorldHint: false,
      },
    };
  }));
}

function hinted(argument: Argument, { path, fields }: OpenedTable): Argument {
  const names = fields.map(quote);
  let count = 0;
  for (
    let room = MOST_HINT_CHARACTERS;
    count < Math.min(names.length, MOST_FIELDS_HINTED);
    count++
  ) {
    if ((room -= names[count].length) < 0) break;
  }
  const hint = `The fields of ${quote(path)} are ${listed(names, "and", count)}.`;
  return { ...argument, description: `${argument.description} ${hint}` };
}
