/** The files that are written from the registries and from the CLI. */

import { placeOf, placesFrom } from "../../cli/command-tree.ts";
import { ROOT } from "../../cli/commands/root.ts";
import { sortedByName } from "../../lib/catalog/search.ts";
import { withTables } from "../../lib/catalog/tables.ts";

export const REPOSITORY = new URL("../../", import.meta.url);

function commandList() {
  const commands = placesFrom(placeOf(ROOT)).slice(1).filter(({ command }) => command)
    .map(({ path, description, command, flags }) => {
      const words = flags.filter(({ key }) => Object.hasOwn(command.flags, key)).map((flag) => {
        const word = flag.type === "switch" ? flag.long : `${flag.long} <${flag.value ?? "value"}>`;
        return flag.required ? word : `[${word}]`;
      });
      const args = Object.keys(command.args ?? {}).map((name) => `<${name}>`);
      const usage = [...path, ...args, ...words].join(" ");
      return { name: path.slice(1).join(" "), description, usage };
    });
  return `${JSON.stringify(sortedByName(commands), null, 2)}\n`;
}

function page(name) {
  const template = Deno.readTextFileSync(new URL(`pages/${name}`, import.meta.url));
  return `<!-- deno-fmt-ignore-file -->\n\n${withTables(template)}`;
}

/** What each file should hold, by its path in the repository. */
export const GENERATED = {
  "lib/catalog/commands.json": commandList,
  "docs/operators.md": () => page("operators.md"),
  "docs/errors.md": () => page("errors.md"),
};
