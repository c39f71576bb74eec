import { isUtf8 } from "node:buffer";
import type { Diagnostic } from "../../errors/diagnostic.ts";
import { cutRanges } from "../../formats/delimited/cut-ranges.ts";
import { detectDialect } from "../../formats/delimited/dialect.ts";
import { MAX_ROW_BYTES } from "../../formats/delimited/range-reader.ts";
import { readBytes } from "../../storage/file-access.ts";
import type { ReadableFile } from "../../storage/file-system.ts";
import type { ColumnPart } from "../infer/column-reader.ts";
import { readUntilSettled, type Staged } from "../infer/passes.ts";
import { conventionsOf } from "../readings/styles.ts";
import { matchSchema } from "../schema.ts";
import { asUtf8, mendEncoding } from "../source/encoding.ts";
import { refuseJson } from "../source/signature.ts";
import type { Source } from "../source/source.ts";
import { oddityWarnings, type RangePiece, readRanges, skippedRows } from "./read-ranges.ts";

/** The text that takes about as long to read as a worker takes to start. */
const BYTES_PER_THREAD = 12 << 20;

class NotUtf8 extends Error {}

/** Reads delimited text. `usual` is the delimiter to assume where the text shows none. */
export async function stageDelimited(source: Source, usual: number): Promise<Staged> {
  try {
    return await stageUtf8(source, await asUtf8(source), usual);
  } catch (error) {
    if (!(error instanceof NotUtf8)) throw error;
    return await stageUtf8(source, await mendEncoding(source), usual);
  }
}

async function stageUtf8(source: Source, file: ReadableFile, usual: number): Promise<Staged> {
  const { name, options, schema, mostRows, context: { runner, batchRows } } = source;
  if (options.delimiter === undefined) refuseJson(file, name);
  // Held back, since a second try in another encoding would word them differently.
  const warnings: Diagnostic[] = [], warn = (warning: Diagnostic) => void warnings.push(warning);
  const { dialect, names } = detectDialect(file, name, usual, options, warn);
  const top = dialect.start <= 2 * MAX_ROW_BYTES ? readBytes(file, 0, dialect.start) : undefined;
  if (top && !isUtf8(top)) throw new NotUtf8();
  matchSchema(schema, names);
  const conventions = conventionsOf(options, dialect.delimiter);
  const ranges = mostRows < Infinity
    ? 1
    : runner.threadsFor(dialect.end - dialect.start, BYTES_PER_THREAD);
  const cuts = cutRanges(file, dialect, ranges);
  const spills = Array.from({ length: ranges }, () => source.scratch());
  const skipErrors = options.onError === "skip";
  let pieces: RangePiece[] = [];
  const staged = await readUntilSettled(
    async (planOf) => {
      const plans = names.map(planOf);
      const settings = { dialect, plans, conventions, skipErrors, blockRows: batchRows, mostRows };
      pieces = await readRanges(settings, cuts, file, spills, runner);
      const skipped = skippedRows(pieces, settings, name);
      // Numbers and dates have been read, so only labels can hide bytes that are not UTF-8.
      if (!pieces.every(({ columns }) => columns.every(hasValidLabels))) throw new NotUtf8();
      return { names, pieces, skipped };
    },
    schema,
    conventions,
    warn,
  );
  for (const warning of [...warnings, ...oddityWarnings(pieces)]) source.context.warn(warning);
  const [{ end, rowsSplit }] = pieces,
    share = (end - dialect.start) / (dialect.end - dialect.start);
  const isSample = rowsSplit > mostRows || (rowsSplit === mostRows && share < 1);
  return isSample ? { ...staged, wholeRows: Math.round(rowsSplit / share) } : staged;
}

function hasValidLabels(
  { entries: { bytes, offsets }, labelLines: { length } }: ColumnPart,
): boolean {
  for (let id = 0; id < length; id++) {
    const startsMidCharacter = offsets[id] < offsets[length] && bytes[offsets[id]] >> 6 === 2;
    if (startsMidCharacter) return false;
  }
  return isUtf8(bytes.subarray(0, offsets[length]));
}
