import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";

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
