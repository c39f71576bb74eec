import { Buffer } from "node:buffer";
import { dirname, resolve } from "node:path";
import * as DATA_SETS from "../../examples/data/index.ts";
import { pulseError } from "../errors/pulse-error.ts";
import type { Request } from "../request/request.ts";
import { DiskFileSystem } from "../storage/disk-file-system.ts";
import { readBytes, writeAtomically } from "../storage/file-access.ts";
import type { FileSystem } from "../storage/file-system.ts";
import { attempt } from "../storage/io-error.ts";

/** Writes the embedded data sets that `request` names, for those who have no checkout. */
export async function writeExampleData(request: Request, folder: string): Promise<void> {
  const fs = new DiskFileSystem(), json = JSON.stringify(request);
  for (const [name, text] of Object.entries(DATA_SETS)) {
    const relative = `examples/data/${name}.csv`;
    if (!json.includes(`"${relative}"`)) continue;
    const path = resolve(folder, relative), bytes = new TextEncoder().encode(text);
    if (!fs.exists(path)) {
      attempt("create", dirname(path), () => Deno.mkdirSync(dirname(path), { recursive: true }));
      await writeAtomically(fs, path, (file) => file.writeAt(bytes, 0));
    } else if (!holds(fs, path, bytes)) {
      const message = `${JSON.stringify(path)} exists, and is not the example's data`;
      throw pulseError("DATA_FILE", message, { path }, "Move the file, or use another folder.");
    }
  }
}

function holds(fs: FileSystem, path: string, bytes: Uint8Array): boolean {
  const file = fs.open(path);
  try {
    return file.size === bytes.length && Buffer.compare(readBytes(file, 0, file.size), bytes) === 0;
  } finally {
    file.close();
  }
}
