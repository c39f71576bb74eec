/** The styles that a column may have. */

import type { ReadOptions } from "../jobs.ts";
import { BooleanReading } from "./boolean-reading.ts";
import { NumberReading } from "./number-reading.ts";
import { PatternReading, patternStyle } from "./pattern-reading.ts";
import type { NumberStyle, Reading, Style, TimeStyle } from "./reading.ts";
import { TimeReading } from "./time-reading.ts";

/** What is known of how a source spells its values. */
export interface Conventions {
  /** What messages call the place of a cell. The default is `line`. */
  readonly unit?: "line" | "row";
  readonly decimal?: "." | ",";
  readonly dateFormat?: string;
  readonly nulls?: readonly string[];
  /** Of delimited text. It hints at the decimal mark. */
  readonly delimiter?: number;
}

/** Only what can cross threads is taken from `options`. */
export function conventionsOf(options: ReadOptions, delimiter?: number): Conventions {
  const { decimal, dateFormat, nulls } = options;
  return { decimal, dateFormat, nulls, delimiter };
}

export function readingOf(style: Style): Reading {
  switch (style.family) {
    case "number":
      return new NumberReading(style);
    case "time":
      return new TimeReading(style);
    case "boolean":
      return new BooleanReading(style);
    case "pattern":
      return new PatternReading(style);
  }
}

/** Narrow ones first. A declared column has only floats, so that its type does not sway the mark. */
export function numberStyles(unit: string, declared: boolean, decimal?: "." | ","): NumberStyle[] {
  const marks = decimal ? ["", decimal] as const : ["", ".", ","] as const;
  return marks.flatMap((mark) =>
    (declared ? [undefined] : [0, undefined])
      .map((scale) => ({ family: "number", mark, unit, scale, declared } as const))
  );
}

/** Narrow ones first. A date format comes before all, and rules out the other order. */
export function timeStyles(clocks: readonly TimeStyle["clock"][], dateFormat?: string): Style[] {
  const usual = (["", ...ordersOf(dateFormat)] as const)
    .flatMap((order) => clocks.map((clock) => ({ family: "time", order, clock } as const)));
  if (dateFormat === undefined) return usual;
  const given = patternStyle(dateFormat);
  if (clocks.includes(given.clock)) return [given, ...usual];
  return given.clock === "date" ? [{ ...given, clock: "local" }, ...usual] : usual;
}

function ordersOf(dateFormat: string | undefined): ("day" | "month")[] {
  if (dateFormat === undefined) return ["day", "month"];
  return /^%-?[de]/.test(dateFormat) ? ["day"] : /^%-?[mD]/.test(dateFormat) ? ["month"] : [];
}
