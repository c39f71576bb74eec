import type { Command, CommandGroup } from "./command.ts";
import { flagsOf, type NamedFlag } from "./flags.ts";

/** A place in the tree of commands, be it a command, a group or both. */
export interface Place {
  /** The words that lead here, from `pulse` on. */
  readonly path: readonly string[];
  readonly description: string;
  readonly command: Command | undefined;
  readonly children: readonly (Command | CommandGroup)[];
  readonly flags: readonly NamedFlag[];
}

export function placeOf(node: Command | CommandGroup, parent?: Place): Place {
  const [command, children] = "commands" in node ? [node.main, node.commands] : [node, []];
  return {
    path: [...parent?.path ?? [], node.name],
    description: node.description,
    command,
    children,
    flags: flagsOf(command, parent === undefined),
  };
}

/** A place and all below it, parents first. */
export function placesFrom(place: Place): Place[] {
  return [place, ...place.children.flatMap((child) => placesFrom(placeOf(child, place)))];
}
