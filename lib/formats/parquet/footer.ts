import { viewOf } from "../../column/byte-view.ts";
import type { FileMetaData } from "hyparquet";
import { parquetMetadata } from "hyparquet/src/metadata.js";
import { countOf, type Source } from "../columnar/source.ts";
import { thriftLength } from "./thrift-length.ts";

export const MAGIC = "PAR1";
/** The key of a JSON object that maps column names to descriptions. */
export const DESCRIPTIONS_KEY = "pulse.descriptions";

export function readFooter(source: Source): FileMetaData {
  const { size } = source.file;
  if (source.has("PARE", size - 4)) throw source.unsupported("encryption");
  if (!source.has(MAGIC, 0)) {
    throw source.damage(size === 0 ? "it is empty" : `it does not start with ${MAGIC}`);
  }
  if (size < 12 || !source.has(MAGIC, size - 4)) {
    throw source.damage("its footer is missing, so it was cut short or is still being written");
  }
  return source.guard("in the footer", () => {
    const length = viewOf(source.read(size - 8, 4)).getUint32(0, true);
    const bytes = source.read(size - 8 - length, length + 8);
    thriftLength(bytes.subarray(0, length));
    const metadata = parquetMetadata(bytes, { geoparquet: false });
    const rows = metadata.row_groups.map((group) => countOf(group.num_rows, "a row count"));
    // Some old writers leave the total at zero.
    const total = countOf(metadata.num_rows, "the row count");
    if (total !== 0 && total !== rows.reduce((sum, count) => sum + count, 0)) {
      throw new Error("its row groups do not add up to its row count");
    }
    return metadata;
  });
}
