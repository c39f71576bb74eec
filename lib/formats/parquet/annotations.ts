/** What a file's key-value metadata says about its columns. Data can be read without any of it. */

import { Buffer } from "node:buffer";
import type { FileMetaData } from "hyparquet";
import { durationUnitsOf } from "../arrow/embedded-schema.ts";
import type { Source } from "../columnar/source.ts";
import type { TimeUnit } from "../columnar/timestamps.ts";
import { DESCRIPTIONS_KEY } from "./footer.ts";

export function descriptionsOf(metadata: FileMetaData): Map<string, string> {
  const entries = parsed(metadata, DESCRIPTIONS_KEY, (json) => Object.entries(JSON.parse(json)));
  return new Map(
    entries.filter((entry): entry is [string, string] => typeof entry[1] === "string"),
  );
}

/** For each leaf, its unit if it is a duration. Parquet has no such type, but pandas and Polars do. */
export function durationUnits(
  source: Source,
  metadata: FileMetaData,
  leaves: number,
): (TimeUnit | undefined)[] {
  const units = parsed(
    metadata,
    "ARROW:schema",
    (base64) => durationUnitsOf(source, Buffer.from(base64, "base64")),
  );
  return units.length === leaves ? units : [];
}

function parsed<T>(metadata: FileMetaData, key: string, parse: (value: string) => T[]): T[] {
  const value = metadata.key_value_metadata?.find((entry) => entry.key === key)?.value;
  try {
    return value === undefined ? [] : parse(value);
  } catch {
    return [];
  }
}
