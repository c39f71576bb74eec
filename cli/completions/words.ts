import type { NamedFlag } from "../flags.ts";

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
