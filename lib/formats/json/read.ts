import { type Diagnostic, diagnostic, type Warn } from "../../errors/diagnostic.ts";
import { PulseError } from "../../errors/pulse-error.ts";
import { quote } from "../../errors/wording.ts";
import type { ReadableFile } from "../../storage/file-system.ts";
import type { CellSink, CellSource } from "../cell-sink.ts";
import { RecordReader } from "./record.ts";
import { CLOSE_LIST, JsonFault, OPEN_LIST, OPEN_OBJECT, QUOTE } from "./syntax.ts";
import { JsonWindow, type Mark } from "./window.ts";

/** Longer than this, a lone object's list cannot be a cell, and is surely the table itself. */
const LONGEST_LONE_OBJECT = 0xffff;

/**
 * The rows of a UTF-8 file that holds one list of objects, or objects one after another. Its first
 * character decides, because extensions are often wrong.
 */
export function jsonCells(file: ReadableFile, windowBytes?: number): CellSource {
  return async (sink, warn) => {
    const window = new JsonWindow(file, windowBytes);
    const records = new RecordReader(window, sink, warn);
    await window.reporting(() =>
      window.next() === OPEN_LIST
        ? readList(window, records, sink)
        : readLines(window, records, sink, warn)
    );
    records.finish();
  };
}

async function readList(window: JsonWindow, records: RecordReader, sink: CellSink): Promise<void> {
  for (let more = window.enter(CLOSE_LIST); more; more = window.proceed(CLOSE_LIST)) {
    if (window.pauseIsDue) await window.pause(sink);
    if (window.next() === OPEN_OBJECT) {
      window.whole(records.scan);
      if (!records.push()) return sink.stoppedAt?.(window.position / window.file.size);
    } else {
      const { line, file: { path } } = window;
      window.whole(() => window.value(1));
      const message = `the list in ${
        JSON.stringify(path)
      } has an item at line ${line} that is not an object`;
      const hint = 'Write each row as {"name": value, …}. ' +
        'Rows under a ["META", …] row are the format responses.';
      sink.rejectRow(line, diagnostic("PULSE_IMPORT_ROW_ERROR", message, { path, line }, hint));
    }
  }
  window.expectEnd();
}

async function readLines(
  window: JsonWindow,
  records: RecordReader,
  sink: CellSink,
  warn: Warn,
): Promise<void> {
  const scanLine = (): void => {
    if (window.peek() !== OPEN_OBJECT) throw new JsonFault(window.at, "an object", true);
    records.scan();
    window.expectLineEnd();
  };
  for (let first = true; window.next() !== 0 || !window.atEnd;) {
    if (window.skipByteOrderMark()) continue;
    if (window.pauseIsDue) await window.pause(sink);
    const { position, line } = window;
    try {
      window.whole(scanLine);
    } catch (fault) {
      if (!(fault instanceof JsonFault)) throw fault;
      sink.rejectRow(line, skipDamagedLine(window, { position, line }, fault));
      continue;
    }
    if (first) checkLoneObject(window, records, warn);
    first = false;
    if (!records.push()) return sink.stoppedAt?.(window.position / window.file.size);
  }
}

/** Moves past the line at `start`. An object that is spread over lines cannot be skipped so. */
function skipDamagedLine(window: JsonWindow, start: Mark, fault: JsonFault): Diagnostic {
  const problem = window.diagnose(fault), sameLine = window.line === start.line;
  window.seek(start);
  window.skipLine();
  const lineEnd = window.mark();
  if (!sameLine && window.next() === QUOTE) throw new PulseError(problem);
  window.seek(lineEnd);
  const cut = new JsonFault(window.at, "the line ends before its object does");
  const { message, details } = sameLine ? problem : window.diagnose(cut);
  return diagnostic("PULSE_IMPORT_ROW_ERROR", message, details);
}

/** Many services wrap their rows in an object, which would pass for a table of one row. */
function checkLoneObject(window: JsonWindow, records: RecordReader, warn: Warn): void {
  const key = records.listOfRows(), { file } = window;
  if (key === undefined) return;
  const rest = new JsonWindow(file, 256);
  rest.seek(window.mark());
  if (rest.next() !== 0) return;
  const problem = diagnostic(
    "PULSE_FORMAT_OTHER_TABLES",
    `${JSON.stringify(file.path)} is a single object, so it is one row, with the list ${
      quote(key)
    } as one cell`,
    { path: file.path, key },
    key === "responses" || key === "pulses"
      ? "If it follows the Response Array Convention, import it as the format responses."
      : "To make the items of that list the rows, save the list alone, for example with jq.",
  );
  if (file.size > LONGEST_LONE_OBJECT) throw new PulseError(problem);
  warn(problem);
}
