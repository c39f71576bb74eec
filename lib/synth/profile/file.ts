/** A profile as a JSON file. */

import { pulseError } from "../../errors/pulse-error.ts";
import { grouped, quote } from "../../errors/wording.ts";
import { hasPulseExtension, isGlob } from "../../ingest/input-kind.ts";
import { MAX_DOCUMENT_BYTES, parseJsonDocument } from "../../request/json-text.ts";
import { readBytes, writeAtomically } from "../../storage/file-access.ts";
import type { FileSystem } from "../../storage/file-system.ts";
import type { CallContext } from "../../threads/call-context.ts";
import type { Profile } from "../types.ts";

export function readProfile(path: string, fs: FileSystem): unknown {
  const file = fs.open(path);
  try {
    const length = Math.min(file.size, MAX_DOCUMENT_BYTES + 1);
    return parseJsonDocument(readBytes(file, 0, length), quote(path));
  } finally {
    file.close();
  }
}

export async function writeProfile(profile: Profile, path: string, fs: FileSystem): Promise<void> {
  const bytes = new TextEncoder().encode(`${spell(profile, "")}\n`);
  if (bytes.length > MAX_DOCUMENT_BYTES) {
    const message = `the profile has more than the ${grouped(MAX_DOCUMENT_BYTES)} bytes ` +
      "that can be read back";
    const hint = "Lower --top-k, pass --include-stats=false, or profile fewer fields.";
    throw pulseError("SERVICE_RESOURCE", message, { bytes: bytes.length }, hint);
  }
  await writeAtomically(fs, path, (file) => file.writeAt(bytes, 0));
}

/** Indented JSON with each point, label or pair on one line, so that a person can check it. */
function spell(value: unknown, indent: string): string {
  const nested = (item: unknown): boolean => typeof item === "object" && item !== null;
  if (!nested(value) || !Object.values(value!).some(nested)) return JSON.stringify(value);
  const list = Array.isArray(value), inner = `${indent}  `;
  const lines = Object.entries(value!)
    .map(([key, item]) => `${inner}${list ? "" : `"${key}": `}${spell(item, inner)}`);
  return `${list ? "[" : "{"}\n${lines.join(",\n")}\n${indent}${list ? "]" : "}"}`;
}

/** A slip such as `-o sales.pulse` would put JSON in place of a table. */
export function refuseTableName(output: string): void {
  if (!hasPulseExtension(output)) return;
  const message = `a profile is JSON, but ${quote(output)} names a .pulse file`;
  throw pulseError("SERVICE_VALIDATION", message, { path: "output" }, "Name the output *.json.");
}

/** A summary in place of the table would lose the table. */
export async function refuseToReplaceInput(
  input: string,
  output: string,
  context: CallContext,
): Promise<void> {
  const { fs } = context;
  if (output === "-") {
    const hint = "Name a file. With --json the profile is printed too.";
    throw pulseError(
      "SERVICE_VALIDATION",
      "a profile is written to a file",
      { path: "output" },
      hint,
    );
  }
  if (!fs.exists(output)) return;
  const inputs = isGlob(input, fs)
    ? await (await import("../../ingest/glob/match-files.ts")).matchFiles(input, context)
    : [input];
  const target = identityOf(output, fs);
  if (inputs.every((path) => identityOf(path, fs) !== target)) return;
  const message = `the profile would replace its own input, ${quote(output)}`;
  throw pulseError("SERVICE_VALIDATION", message, { path: "output" }, "Name another output.");
}

function identityOf(path: string, fs: FileSystem): string {
  const file = fs.open(path);
  try {
    const shared = file.share?.();
    return shared && "identity" in shared ? shared.identity : fs.locate?.(path) ?? file.path;
  } finally {
    file.close();
  }
}
