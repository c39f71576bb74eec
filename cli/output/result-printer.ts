import type { Diagnostic, FieldInfo, Response, ResponseSummary, Row } from "@pulse/lib";
import { loadResultRows, type ResultRows } from "@pulse/lib/internal";
import type { Display } from "./display.ts";
import { markdownBlock, markdownHead, markdownRow } from "./markdown.ts";
import { printRows, statisticsOf, unprinted } from "./ndjson.ts";
import { printLines, writeStdout } from "./streams.ts";
import { statisticRows, summaryBlocks } from "./summary/mod.ts";
import { screenFor } from "./text/screen.ts";
import { tableLines } from "./text/table.ts";

/** A longer table is aligned in parts, so that it need not be held whole. */
const ROWS_ALIGNED_TOGETHER = 10_000;

/** Prints one result in any format but `json`: first its rows, if any, and then the rest. */
export class ResultPrinter {
  readonly warnings: Diagnostic[] = [];
  readonly #display: Display;
  #hasRows = false;

  constructor(display: Display) {
    this.#display = display;
  }

  /** `keys` is the number of groupers, where that is known. */
  async rows(rows: ResultRows, keys: number = likelyKeys(rows)): Promise<void> {
    const { format } = this.#display, { columns } = rows;
    this.#hasRows = true;
    if (format === "table") return await this.#table(rows, keys);
    if (format === "csv") return await rows.writeCsv(writeStdout);
    if (format === "markdown") await printLines(markdownHead(columns));
    for await (const chunk of rows.chunks(Infinity)) {
      if (format === "markdown") await printLines(chunk.map((row) => markdownRow(columns, row)));
      else await printRows(chunk);
    }
  }

  async summary(summary: Partial<ResponseSummary>): Promise<void> {
    const { format } = this.#display;
    if (format === "table" || format === "markdown") {
      const screen = await screenFor(summary), plain = { ...screen, columns: 100, colour: false };
      const blocks = format === "table"
        ? summaryBlocks(screen, summary)
        : summaryBlocks(plain, summary).map(markdownBlock);
      await printLines(blocks.flatMap((lines) => ["", ...lines]).slice(this.#hasRows ? 0 : 1));
    } else if (this.#hasRows || this.#display.rowsOnly) {
      this.warnings.push(...unprinted(summary));
    } else if (format === "ndjson") await printRows(statisticsOf(summary));
    else await this.#held(statisticRows(summary));
  }

  async response(
    { data, ...summary }: Partial<Response>,
    fields?: readonly FieldInfo[],
  ): Promise<void> {
    if (data) await this.#held(data, fields);
    await this.summary(summary);
  }

  async #held(rows: readonly Row[], fields?: readonly FieldInfo[]): Promise<void> {
    const { heldRows } = await loadResultRows();
    await this.rows(heldRows(rows, (warning) => void this.warnings.push(warning), fields));
  }

  async #table({ columns, chunks }: ResultRows, keys: number): Promise<void> {
    const { maxRows } = this.#display, source = chunks(maxRows);
    let rows: Row[] = [];
    const flush = async (more: number): Promise<void> =>
      printLines(tableLines(await screenFor([columns, rows]), { columns, rows, more, keys }));
    let step = await source.next();
    for (; !step.done; step = await source.next()) {
      if (rows.length >= ROWS_ALIGNED_TOGETHER) {
        // Bars of different parts would have different scales.
        keys = 0;
        await flush(0);
        await printLines([""]);
        rows = [];
      }
      rows = rows.concat(step.value);
    }
    await flush(Math.max(0, step.value - maxRows));
  }
}

/** The columns before the first number, or the first of two numbers. */
function likelyKeys({ columns }: ResultRows): number {
  return Math.max(1, columns.findIndex(({ numeric }) => numeric));
}
