import type { Pulse } from "@pulse/lib";
import type { Place } from "../command-tree.ts";
import type { NamedFlag } from "../flags.ts";

/** A place, with the names that its argument may be. */
export interface NamedPlace extends Place {
  readonly names: readonly string[];
}

export function withNames(places: readonly Place[], pulse: Pulse): Promise<NamedPlace[]> {
  return Promise.all(
    places.map(async (place) => ({ ...place, names: await place.command?.names?.(pulse) ?? [] })),
  );
}

export function isFileArgument(name: string): boolean {
  return ["file", "path", "source", "target"].includes(name);
}

export function hasFileArgument({ command }: Place): boolean {
  return Object.keys(command?.args ?? {}).some(isFileArgument);
}

/** One word for bash and zsh. */
export function quoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

export function spellingsOf({ long, short }: NamedFlag): string[] {
  return short ? [long, `-${short}`] : [long];
}

/** Whether a flag's value, having no list of choices, may be a file. */
export function takesFile({ type, value = "path" }: NamedFlag): boolean {
  return type !== "switch" && /path|file|dir|folder/i.test(value);
}
