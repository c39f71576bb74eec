import { batchOf, type BatchStream } from "../../column/batch.ts";
import { columnOf } from "../../column/column.ts";
import type { Field } from "../../column/field.ts";
import { dictionaryOf } from "../../column/growing-dictionary.ts";
import type { Warn } from "../../errors/diagnostic.ts";
import { pulseError } from "../../errors/pulse-error.ts";
import { quote } from "../../errors/wording.ts";
import type { ByteSink } from "../../storage/file-access.ts";
import { DELIMITERS, parseDelimiter } from "./delimiter.ts";
import { RowWriter } from "./row-writer.ts";
import { TextSpeller } from "./spell-text.ts";

export interface DelimitedOptions {
  readonly delimiter?: string;
  readonly escapeFormulas?: boolean;
}

const EQUALS = 61, BYTE_ORDER_MARK_START = 0xef;

/** Writes UTF-8 with a header and line feeds. Null is an empty cell, and empty text is `""`. */
export async function writeDelimited(
  { fields, batches }: BatchStream,
  sink: ByteSink,
  options: DelimitedOptions,
  warn: Warn,
): Promise<void> {
  const delimiter = checkedDelimiter(options.delimiter ?? ","), escape = !!options.escapeFormulas;
  // Where no second cell shows the delimiter, no cell may look as if it had one.
  const anyDelimiter = [delimiter, ...DELIMITERS];
  const names = fields.map(({ name }): Field => (
    { name, type: "categorical_u8", dictionary: dictionaryOf([name]) }
  ));
  const header = new RowWriter(names, delimiter, (field) => {
    const misleads = /^(sep=|\ufeff)/i.test(field.name) ? [EQUALS, BYTE_ORDER_MARK_START] : [];
    return new TextSpeller(field.dictionary!, [...anyDelimiter, ...misleads], escape);
  });
  const special = fields.length === 1 ? anyDelimiter : [delimiter];
  const body = new RowWriter(
    fields,
    delimiter,
    ({ dictionary }) => dictionary && new TextSpeller(dictionary, special, escape),
  );
  await header.write(batchOf(names.map((name) => columnOf(name, new Float64Array(1))), 1), sink);
  for await (const batch of batches) await body.write(batch, sink);
  for (const warning of [...header.warnings(), ...body.warnings()]) warn(warning);
}

function checkedDelimiter(text: string): number {
  const delimiter = parseDelimiter(text);
  if (!/[a-z\d.:+-]/i.test(String.fromCharCode(delimiter))) return delimiter;
  const message = `${quote(text)} cannot be the delimiter, since numbers or dates contain it`;
  throw pulseError("PROCESSING_CONFIG", message, { option: "delimiter" });
}
