/** Temporary files that a killed process left behind. A living one holds a lock on each of its own. */

import { join } from "./paths.ts";

const TEMPORARY_NAME = /^\.pulse-[0-9a-f-]{36}\.tmp$/;
const MINUTE = 60_000, DAY = 86_400_000;
const MOST_FOLDERS_REMEMBERED = 1000;
/** On Windows a lock would keep out the worker threads that write to the same file. */
const LOCKS_ARE_ADVISORY = Deno.build.os !== "windows";

const lastSwept = new Map<string, number>();

export function temporaryName(): string {
  return `.pulse-${crypto.randomUUID()}.tmp`;
}

/** Whether the lock was free. There is no answer where locks do not work. */
export function claim(file: Deno.FsFile): boolean | undefined {
  try {
    return LOCKS_ARE_ADVISORY ? file.tryLockSync(true) : undefined;
  } catch {
    return undefined;
  }
}

/** Deletes the leftovers in a folder, at most once a minute. It never fails. */
export function sweepLeftovers(folder: string): void {
  const now = Date.now();
  if (now - (lastSwept.get(folder) ?? 0) < MINUTE) return;
  if (lastSwept.size >= MOST_FOLDERS_REMEMBERED) lastSwept.clear();
  lastSwept.set(folder, now);
  try {
    for (const { name, isFile } of Deno.readDirSync(folder)) {
      if (isFile && TEMPORARY_NAME.test(name)) removeIfAbandoned(join(folder, name), now);
    }
  } catch {
    // A folder can be written without being listed.
  }
}

function removeIfAbandoned(path: string, now: number): void {
  try {
    using file = Deno.openSync(path, { read: true, write: true });
    // A new file may not have its lock yet.
    const idle = now - (file.statSync().mtime?.getTime() ?? now);
    if (idle > MINUTE && (claim(file) ?? idle > DAY)) Deno.removeSync(path);
  } catch {
    // It is another user's, or it has just gone.
  }
}
