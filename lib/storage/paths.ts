/** Paths of this machine. */

import * as posix from "./posix-path.ts";

type Paths = Omit<typeof posix, "sep"> & { readonly sep: string };

const paths: Paths = Deno.build.os === "windows" ? process.getBuiltinModule("node:path") : posix;

export const { basename, dirname, isAbsolute, join, relative, resolve, sep } = paths;

/** Whether `location` is `folder` or lies below it. Both are absolute. */
export function isWithin(folder: string, location: string): boolean {
  const way = relative(folder, location);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** An absolute path with its links followed, as far as it exists. */
export function realLocation(location: string): string {
  const missing: string[] = [];
  for (let known = location;; known = dirname(known)) {
    try {
      return join(Deno.realPathSync(known), ...missing);
    } catch {
      if (dirname(known) === known) return location;
      missing.unshift(basename(known));
    }
  }
}

/** With forward slashes, which work everywhere and in globs. */
export function portable(path: string): string {
  return path.replaceAll(sep, "/");
}
