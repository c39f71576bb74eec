import { diagnostic, type Warn } from "../../errors/diagnostic.ts";
import { pulseError } from "../../errors/pulse-error.ts";
import { counted, listed, quote } from "../../errors/wording.ts";
import type { ReadableFile } from "../../storage/file-system.ts";
import { type CellSink, type CellSource, UNTYPED } from "../cell-sink.ts";
import { CLOSE_LIST, OPEN_LIST } from "../json/syntax.ts";
import { RowValues } from "../json/values.ts";
import { JsonWindow } from "../json/window.ts";
import { type SectionPlace, Survey } from "./survey.ts";

export interface ResponsesOptions {
  /** A number from 1, counted through the file, or the prompt of a pulse with one section. */
  readonly section?: string | number;
}

/** The rows of one section of a UTF-8 file of pulses. */
export function responsesCells(
  file: ReadableFile,
  options: ResponsesOptions,
  windowBytes?: number,
): CellSource {
  return (sink, warn) => {
    const window = new JsonWindow(file, windowBytes);
    return window.reporting(async () => {
      const sections = await new Survey(window, sink).sections();
      await readSection(window, chooseSection(sections, options.section, file, warn), sink, warn);
    });
  };
}

function chooseSection(
  sections: readonly SectionPlace[],
  wanted: string | number | undefined,
  { path }: ReadableFile,
  warn: Warn,
): SectionPlace {
  const count = sections.length, details = { path, sections: count };
  const contents = (): string =>
    `${JSON.stringify(path)} has ${counted(count, "section")}: ${describe(sections)}`;
  const hint = "Choose one by its number, with --section.";
  if (wanted === undefined) {
    if (count === 1) return sections[0];
    const message = `${contents()}; only the first is read`;
    warn(diagnostic("PULSE_FORMAT_OTHER_TABLES", message, details, hint));
    return sections[0];
  }
  const numbered = /^\d+$/.test(String(wanted)) ? sections[Number(wanted) - 1] : undefined;
  const found = numbered ? [numbered] : sections.filter(({ prompt }) => prompt === wanted);
  if (found.length === 1) return found[0];
  const cause = `${quote(String(wanted))} names ${found.length ? "more than one" : "no"} section`;
  throw pulseError("PULSE_FORMAT_TABLE_UNKNOWN", `${cause}; ${contents()}`, details, hint);
}

function describe(sections: readonly SectionPlace[]): string {
  return listed(
    sections.map(({ prompt, names }, index) => {
      const fields = names ? listed(names.map(quote), "and", 3) : "one value";
      return `${index + 1} (${prompt === undefined ? "" : `${quote(prompt)}: `}${fields})`;
    }),
    "and",
  );
}

async function readSection(
  window: JsonWindow,
  section: SectionPlace,
  sink: CellSink,
  warn: Warn,
): Promise<void> {
  const columns = (section.names ?? [section.prompt ?? "value"]).map((n) => sink.addColumn(n));
  const values = new RowValues(window, UNTYPED, warn);
  const scanValue = (): void => {
    values.clear();
    values.scan(2);
  };
  const scanRow = (): void => {
    values.clear();
    for (let more = window.open(CLOSE_LIST, 2); more; more = window.more(CLOSE_LIST)) {
      values.scan(3);
    }
  };
  const push = (): boolean => {
    sink.startRow(values.line);
    for (let i = 0; i < columns.length; i++) {
      if (!values.isEmptyString(i)) values.push(i, sink, columns[i]);
    }
    return sink.endRow();
  };

  window.seek(section.start);
  window.whole(scanValue);
  if (section.names === undefined) return void push();
  for (let row = 1; row <= section.rows; row++) {
    if (window.pauseIsDue) await window.pause(sink, 0.25, 1);
    window.proceed(CLOSE_LIST);
    const isRow = window.next() === OPEN_LIST;
    window.whole(isRow ? scanRow : scanValue);
    if (isRow && values.count === columns.length) {
      if (!push()) return;
      continue;
    }
    const { path } = window.file, { line } = values;
    const message = `row ${row} of the section, at line ${line} of ${JSON.stringify(path)}, ` +
      `${isRow ? `has ${counted(values.count, "value")}` : "is not a list"}, ` +
      `but its META row names ${counted(columns.length, "field")}`;
    sink.rejectRow(line, diagnostic("PULSE_IMPORT_ROW_ERROR", message, { path, line, row }));
  }
}
