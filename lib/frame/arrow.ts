/** Arrow tables, by way of their IPC bytes and Pulse's own reader and writer. Loaded on first use. */

import { type Table, tableFromIPC, tableToIPC } from "apache-arrow";
import { pulseError } from "../errors/pulse-error.ts";
import { MemoryFileSystem } from "../storage/memory-file-system.ts";
import { read, write } from "./files.ts";
import { showValue } from "./infer.ts";
import { withMetadata } from "./json.ts";
import type { Sheet } from "./sheet.ts";

const NAME = "the Arrow table";

export async function fromArrow(given: Table | Uint8Array): Promise<Sheet> {
  const fs = new MemoryFileSystem(), isBytes = given instanceof Uint8Array;
  if (!isBytes && !(given?.schema?.metadata instanceof Map)) {
    const message = `fromArrow: needs a Table or its IPC bytes, not ${showValue(given)}`;
    throw pulseError("SERVICE_VALIDATION", message, {}, "For a file, use Frame.read.");
  }
  fs.write(NAME, isBytes ? given : tableToIPC(given));
  const sheet = await read(NAME, { fs, format: "arrow" });
  return isBytes ? sheet : withMetadata(sheet, Object.fromEntries(given.schema.metadata));
}

export async function toArrow(sheet: Sheet): Promise<Table> {
  const fs = new MemoryFileSystem();
  await write(sheet, NAME, { fs, format: "arrow" });
  const table = tableFromIPC(fs.read(NAME));
  for (const { schema } of [table, ...table.batches]) {
    for (const [key, text] of Object.entries(sheet.metadata)) schema.metadata.set(key, text);
  }
  return table;
}
