import { type Command, type CommandGroup, defineCommand } from "../command.ts";
import { placeOf, placesFrom } from "../command-tree.ts";
import { type NamedPlace, withNames } from "../completions/words.ts";

type Script = (places: readonly NamedPlace[]) => Iterable<string>;

function shellCommand(name: string, example: string, load: () => Promise<Script>): Command {
  return defineCommand({
    name,
    description: `Print the completions for ${name}.`,
    example,
    flags: {},
    async run({ pulse }) {
      const [script, { ROOT }] = await Promise.all([load(), import("./root.ts")]);
      const lines = [...script(await withNames(placesFrom(placeOf(ROOT)), pulse))];
      return { data: `${lines.join("\n")}\n`, warnings: [], lines };
    },
  });
}

export const COMPLETIONS: CommandGroup = {
  name: "completions",
  description: "Print a script that makes a shell complete commands and flags.",
  commands: [
    shellCommand(
      "bash",
      'eval "$(pulse completions bash)"',
      async () => (await import("../completions/bash.ts")).bashScript,
    ),
    shellCommand(
      "zsh",
      "source <(pulse completions zsh)",
      async () => (await import("../completions/zsh.ts")).zshScript,
    ),
    shellCommand(
      "fish",
      "pulse completions fish > ~/.config/fish/completions/pulse.fish",
      async () => (await import("../completions/fish.ts")).fishScript,
    ),
  ],
};
