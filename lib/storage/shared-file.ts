import { DiskFile } from "./disk-file.ts";
import type { ReadableFile, SharedFile, WritableFile } from "./file-system.ts";
import { MemoryFile } from "./memory-file.ts";

/** Opens, on a worker, a file that another thread has shared. */
export function openShared(shared: SharedFile): ReadableFile {
  if (!("buffer" in shared)) return openSharedForWriting(shared);
  return new MemoryFile(shared.path, new Uint8Array(shared.buffer, 0, shared.size));
}

/** Only files on disk are shared while they are being written. */
export function openSharedForWriting(shared: SharedFile): WritableFile {
  if ("buffer" in shared) throw new TypeError("a file in memory is shared for reading only");
  const handle = Deno.openSync(shared.path, { read: true, write: shared.writable });
  const file = new DiskFile(handle, shared.path, shared.writable);
  if (file.identity === shared.identity) return file;
  file.close();
  throw new Error(`${shared.path} was replaced after it was opened`);
}
