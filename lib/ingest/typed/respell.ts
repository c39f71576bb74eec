import type { BatchStream } from "../../column/batch.ts";
import { type Field, kindOf } from "../../column/field.ts";
import { textReader } from "../../column/json-value.ts";
import { BOOLEAN, type CellKind, MOMENT, NUMBER, TEXT } from "../../formats/cell-sink.ts";
import type { CellSink } from "../../formats/cell-sink.ts";
import type { Staged } from "../infer/passes.ts";
import { schemaOf } from "../schema.ts";
import type { Reception } from "../source/source.ts";
import { stagedRows } from "../spill/staged-rows.ts";
import { stageCells } from "../stage-cells.ts";

const encoder = new TextEncoder();

/**
 * Gives typed columns the other types that a schema asks for. The values are spelt out and read as
 * cells, so the rules and the errors are those of any source.
 */
export function respell(source: Reception, { settled, pieces }: Staged): Promise<Staged> {
  const entries = schemaOf(settled.map(({ field }) => field));
  const schema = new Map(entries.map((own) => [own.name, source.schema.get(own.name) ?? own]));
  const cells = (sink: CellSink): Promise<void> => pushRows(stagedRows(settled, pieces), sink);
  return stageCells({ ...source, schema }, cells, "row");
}

async function pushRows({ fields, batches }: BatchStream, sink: CellSink): Promise<void> {
  const kinds = fields.map(cellKindOf);
  for (const { name } of fields) sink.addColumn(name);
  for await (const batch of batches) {
    const readers = fields.map(({ name }) => textReader(batch.column(name)));
    for (let row = 0; row < batch.length; row++) {
      sink.startRow(batch.firstRow + row + 1);
      readers.forEach((read, column) => {
        const text = read(row), bytes = text === null ? undefined : encoder.encode(text);
        if (bytes) sink.cell(column, kinds[column], bytes, 0, bytes.length);
      });
      sink.endRow();
    }
    await sink.pause(0);
  }
}

function cellKindOf(field: Field): CellKind {
  const kind = kindOf(field);
  if (kind === "date" || kind === "timestamp") return MOMENT;
  return kind === "text" ? TEXT : kind === "boolean" ? BOOLEAN : NUMBER;
}
