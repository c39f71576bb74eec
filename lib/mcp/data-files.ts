import { setImmediate } from "node:timers/promises";
import type { FileSystem } from "../storage/file-system.ts";

const MOST_FOLDERS = 5000;
const FOLDERS_BETWEEN_PAUSES = 50;

/** The files of the data directory, the shallowest first. Hidden names and links out of it are not. */
export async function* dataFiles(
  jail: FileSystem,
  wanted: (name: string) => boolean,
): AsyncGenerator<string> {
  const folders = [""];
  for (const [index, folder] of folders.entries()) {
    if (index % FOLDERS_BETWEEN_PAUSES === FOLDERS_BETWEEN_PAUSES - 1) await setImmediate();
    const entries = orNothing(() => jail.list(folder || ".")) ?? [];
    for (const { name, isFolder } of entries.sort((a, b) => a.name < b.name ? -1 : 1)) {
      if (name.startsWith(".") || name === "node_modules") continue;
      const path = folder + name;
      if (isFolder && folders.length < MOST_FOLDERS) folders.push(`${path}/`);
      else if (wanted(name) && orNothing(() => jail.exists(path))) yield path;
    }
  }
}

/** What cannot be read is not listed. */
function orNothing<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
