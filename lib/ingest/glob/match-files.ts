/** Globs, matched a folder at a time through a `FileSystem`, so that its rules hold for them. */

import picomatch from "picomatch";
import { pulseError } from "../../errors/pulse-error.ts";
import type { FileSystem } from "../../storage/file-system.ts";
import type { CallContext } from "../../threads/call-context.ts";
import { WILDCARD } from "../input-kind.ts";

/** A name is matched by backtracking, which takes time exponential in the wildcards. */
const MOST_STARS = 6;
const MOST_BRACES = 6;
const MOST_CHARACTERS = 4096;
const SEPARATOR = Deno.build.os === "windows" ? /[\\/]/ : /\//;
const FOLDERS_IN_BRACES = /\{([^{}]*\/[^{}]*)\}/;
const OPTIONS = { nonegate: true, noextglob: true, posix: true };

/** The files that a pattern matches, sorted. There is at least one. */
export async function matchFiles(pattern: string, { fs, runner }: CallContext): Promise<string[]> {
  refuseIntricate(pattern);
  const found = new Set<string>(), pace = runner.pace("list", 0);
  for (const choice of choicesOf(pattern)) {
    let paths = [""];
    for (const segment of segmentsOf(choice)) {
      const next = new Set<string>(), step = stepOf(segment, fs);
      for (const path of paths) {
        for (const reached of step(path)) {
          next.add(reached);
          await pace.checkpoint();
        }
      }
      paths = [...next];
    }
    for (const path of paths) if (fs.exists(path.slice(0, -1))) found.add(path.slice(0, -1));
  }
  if (found.size > 0) return [...found].sort();
  throw pulseError(
    "DATA_FILE",
    `no file matches ${JSON.stringify(pattern)}`,
    { path: pattern },
    "Check the folder and the pattern: * stays inside one folder, and ** crosses folders.",
  );
}

function refuseIntricate(pattern: string): void {
  const count = (text: string, part: RegExp): number => text.split(part).length - 1;
  if (
    pattern.length <= MOST_CHARACTERS && count(pattern, /\{/) <= MOST_BRACES &&
    pattern.split(SEPARATOR).every((segment) => count(segment, /\*+/) <= MOST_STARS)
  ) return;
  const message =
    `a glob may have ${MOST_CHARACTERS} characters, ${MOST_BRACES} pairs of braces, ` +
    `and ${MOST_STARS} stars in one name`;
  throw pulseError("SERVICE_RESOURCE", message, {}, "Write a simpler pattern.");
}

/** Writes out the braces whose choices cross folders, which no single name could match. */
function* choicesOf(pattern: string): Generator<string> {
  const braces = FOLDERS_IN_BRACES.exec(pattern);
  if (braces === null) return yield pattern;
  for (const choice of braces[1].split(",")) {
    yield* choicesOf(pattern.replace(FOLDERS_IN_BRACES, () => choice));
  }
}

function segmentsOf(pattern: string): string[] {
  const segments = pattern.split(SEPARATOR);
  return segments.at(-1) === "**" ? [...segments, "*"] : segments;
}

/** From a folder to the paths that a segment names in it. All but the first end in a slash. */
function stepOf(segment: string, fs: FileSystem): (folder: string) => Iterable<string> {
  if (!WILDCARD.test(segment)) return (folder) => [`${folder}${segment}/`];
  if (segment === "**") return (folder) => foldersFrom(folder, fs);
  // picomatch would read these as a regular expression, and files have names like "sales (1).csv".
  const matches = picomatch(segment.replace(/[()|+"]/g, "\\$&"), OPTIONS);
  return (folder) => {
    const names = fs.list(folder || ".").map(({ name }) => name);
    const isLiteral = names.includes(segment) && !segment.includes("*");
    return (isLiteral ? [segment] : names.filter((name) => matches(name) && !isLockFile(name)))
      .map((name) => `${folder}${name}/`);
  };
}

/** Excel keeps one beside each workbook that is open. */
function isLockFile(name: string): boolean {
  return name.startsWith("~$");
}

/** Links are not listed as folders, so this cannot go in circles. */
function* foldersFrom(folder: string, fs: FileSystem): Generator<string> {
  yield folder;
  for (const { name, isFolder } of fs.list(folder || ".")) {
    if (isFolder && !name.startsWith(".")) yield* foldersFrom(`${folder}${name}/`, fs);
  }
}
