/** Joins the readers of JSON, workbooks and response arrays to type inference. */

import { isUtf8 } from "node:buffer";
import type { Dictionary } from "../column/dictionary.ts";
import { kindOf, typeOf } from "../column/field.ts";
import { diagnostic } from "../errors/diagnostic.ts";
import { listed, quote } from "../errors/wording.ts";
import type { CellSource } from "../formats/cell-sink.ts";
import { jsonCells } from "../formats/json/read.ts";
import { responsesCells } from "../formats/responses/read.ts";
import type { ReadableFile } from "../storage/file-system.ts";
import type { Staged } from "./infer/passes.ts";
import { countingDigits, type DigitCount } from "./long-numbers.ts";
import { asUtf8, mendEncoding } from "./source/encoding.ts";
import type { Source } from "./source/source.ts";
import { stageCells } from "./stage-cells.ts";

const CHUNK_BYTES = 1 << 18;
/** A number as any locale spells it, or a gap. */
const NUMERAL =
  /^([-+]?\p{Sc}?\s?(0|[1-9]\d*)([.,\s'’]\d{3})*([.,]\d+)?(e[+-]?\d\d?)?\s?[%\p{Sc}]?|n\/?a|null|nan)?$/iu;

export async function stageJson(source: Source): Promise<Staged> {
  return noteNumbersAsText(await stageAllDigits(source, jsonCells(await textOf(source))), source);
}

export async function stageResponses(source: Source): Promise<Staged> {
  return stageCells(source, responsesCells(await textOf(source), source.options));
}

export async function stageExcel(source: Source): Promise<Staged> {
  const { excelCells } = await import("../formats/excel/read.ts");
  const staged = await stageCells(source, excelCells(source.file, source.options), "row");
  return noteNumbersAsText(staged, source);
}

/** A column that would lose digits as floats is read again as decimals, if it fits them. */
async function stageAllDigits(source: Source, cells: CellSource): Promise<Staged> {
  const counts: DigitCount[] = [];
  const staged = await stageCells(source, countingDigits(cells, counts, true));
  const rounded = staged.settled.filter(({ field, column }) =>
    kindOf(field) === "float" && !source.schema.has(field.name) && counts[column].tooLongForFloat
  );
  if (rounded.length === 0) return staged;
  await stageCells(source, countingDigits(cells, counts, false));
  const schema = new Map(source.schema);
  for (const { field, field: { name }, column } of rounded) {
    if (counts[column].fitsDecimal) {
      schema.set(name, {
        name,
        type: typeOf(field).nullable ? "nullable_decimal128" : "decimal128",
      });
    } else {
      const message = `column ${quote(name)} has numbers with more digits than a float keeps, ` +
        "but does not fit decimal128, so they are rounded";
      const hint = "To keep the digits, give the column a categorical type in a --schema file.";
      source.context.warn(
        diagnostic("PULSE_DECIMAL_PRECISION_LOSS", message, { column: name }, hint),
      );
    }
  }
  return schema.size > source.schema.size ? stageCells({ ...source, schema }, cells) : staged;
}

/** The source as valid UTF-8, under its own name. */
async function textOf(source: Source): Promise<ReadableFile> {
  const marked = await asUtf8(source);
  const file = await isValidUtf8(marked, source) ? marked : await mendEncoding(source);
  return {
    path: source.file.path,
    size: file.size,
    readAt: (target, position) => file.readAt(target, position),
    close: () => file.close(),
  };
}

async function isValidUtf8(file: ReadableFile, { context }: Source): Promise<boolean> {
  const buffer = new Uint8Array(CHUNK_BYTES), pace = context.runner.pace("read", 0);
  for (let position = 0; position < file.size;) {
    const chunk = buffer.subarray(0, Math.min(CHUNK_BYTES, file.size - position));
    file.readAt(chunk, position);
    // The last character may be cut. At the end of a file it is a syntax error in any case.
    let end = chunk.length - 1;
    while (end > 0 && end > chunk.length - 4 && chunk[end] >> 6 === 2) end--;
    if (!isUtf8(chunk.subarray(0, end))) return false;
    position += chunk.length < CHUNK_BYTES ? chunk.length : end;
    await pace.checkpoint();
  }
  return true;
}

/** Strings stay text, since the source could have had numbers. That is often not what was meant. */
function noteNumbersAsText(staged: Staged, { schema, context }: Source): Staged {
  const columns = staged.settled.map(({ field }) => field)
    .filter(({ name, dictionary }) => dictionary && !schema.has(name) && spellsNumbers(dictionary))
    .map(({ name }) => name);
  if (columns.length > 0) {
    const message = `the numbers in ${listed(columns.map(quote), "and")} are stored as text, ` +
      "and stay text; --schema can give them a numeric type";
    context.warn(diagnostic("PULSE_FORMAT_NUMBERS_AS_TEXT", message, { columns }));
  }
  return staged;
}

function spellsNumbers(labels: Dictionary): boolean {
  return labels.texts().every((text) => NUMERAL.test(text.trim())) &&
    labels.texts().some((text) => /\d/.test(text));
}
