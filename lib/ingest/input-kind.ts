/** What a name stands for. Every query loads this file, so it imports no reader. */

import { hasPulseMagic } from "../codec/read-header.ts";
import type { FileSystem, ReadableFile } from "../storage/file-system.ts";

export const WILDCARD: RegExp = /[*?[{]/;

/** A file that has the very name wins over the pattern. */
export function isGlob(name: string, fs: FileSystem): boolean {
  return WILDCARD.test(name) && !fs.exists(name);
}

export function hasPulseExtension(path: string): boolean {
  return /\.pulse$/i.test(path);
}

/** A damaged `.pulse` file counts, so that its own reader says what is wrong with it. */
export function isCohortFile(file: ReadableFile, path: string): boolean {
  return hasPulseExtension(path) || hasPulseMagic(file);
}

export function isCohortAt(path: string, fs: FileSystem): boolean {
  if (isGlob(path, fs)) return false;
  const file = fs.open(path);
  try {
    return isCohortFile(file, path);
  } finally {
    file.close();
  }
}
