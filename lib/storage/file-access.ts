import type { FileSystem, ReadableFile, WritableFile } from "./file-system.ts";

/** Takes bytes in order. The caller may reuse them once the call has settled. */
export type ByteSink = (bytes: Uint8Array) => void | Promise<void>;

export function appendTo(file: WritableFile): (bytes: Uint8Array) => void {
  let position = 0;
  return (bytes) => {
    file.writeAt(bytes, position);
    position += bytes.length;
  };
}

/** Replaces `path` with what `write` produces, or leaves it as it was if `write` throws. */
export async function writeAtomically<T>(
  fs: FileSystem,
  path: string,
  write: (file: WritableFile) => T | Promise<T>,
): Promise<T> {
  const file = fs.create(path);
  try {
    const result = await write(file);
    file.commit();
    return result;
  } finally {
    file.close();
  }
}

export function readBytes(file: ReadableFile, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  file.readAt(bytes, position);
  return bytes;
}
