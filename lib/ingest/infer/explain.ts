/** The warnings that say why a column has the type it has. */

import { type Diagnostic, diagnostic } from "../../errors/diagnostic.ts";
import { counted, grouped, listed, quote } from "../../errors/wording.ts";
import { TEXT } from "../../formats/cell-sink.ts";
import { COMMA, POINT } from "../../formats/delimited/ascii.ts";
import { CellReader } from "../readings/cell-reader.ts";
import { markerTexts } from "../readings/null-markers.ts";
import type { Style } from "../readings/reading.ts";
import { Evidence } from "./evidence.ts";
import type { SettledText } from "./settle-text.ts";
import type { SettledValues } from "./settle-values.ts";
import type { Strays } from "./strays.ts";

const SHORT_YEAR =
  /^(\d\d?([/-])(\d\d?|[a-z]{3})\2|\d\d\.\d\d\.|\d\d? [a-z]{3,9} |[a-z]{3,9} \d\d?, )\d\d( \d\d?:.*)?$/i;

function about(
  { plan: { name } }: Evidence,
  code: Diagnostic["code"],
  text: string,
  details: Diagnostic["details"] = {},
  hint?: string,
): Diagnostic {
  return diagnostic(code, `column ${quote(name)} ${text}`, { column: name, ...details }, hint);
}

function firstValue(evidence: Evidence, pattern: RegExp): { value: string; line: number } {
  return evidence.find((labels, id) => pattern.test(labels.text(id)))!;
}

/** For a column whose cells have two readings. */
export function ambiguity(evidence: Evidence): Diagnostic {
  const outcome = evidence.plan.declared ? "cannot be read" : "is kept as text";
  if (evidence.leaders[0].family !== "number") {
    const cell = firstValue(evidence, /^\s*0?(\d+)[/-](?!0?\1[/-])\d\d?[/-]|[a-z].*\d[/-]\d/i);
    const text = `${outcome}: no value shows whether the day or the month comes first in ` +
      `${quote(cell.value)} (${placeOf(evidence, cell.line)}); --date-format says which`;
    return about(evidence, "PULSE_IMPORT_DATE_AMBIGUOUS", text, cell);
  }
  const cell = firstValue(evidence, /[.,]/);
  const text =
    `${outcome}: the mark in ${quote(cell.value)} (${placeOf(evidence, cell.line)}) may ` +
    "start decimals or group thousands; --decimal says which";
  return about(evidence, "PULSE_IMPORT_NUMBER_AMBIGUOUS", text, cell);
}

export function* explainText(
  evidence: Evidence,
  text: SettledText,
  strays: Strays | undefined,
): Generator<Diagnostic> {
  if (text.markersAsNull) yield markersRead(evidence, text.markersAsNull, "null");
  if (text.markersAsText) yield markersRead(evidence, text.markersAsText, "text");
  if (evidence.plan.declared || evidence.onlyNulls) return;
  const reason = evidence.leaders.length > 1
    ? ambiguity(evidence)
    : strays
    ? mixedTypes(evidence, strays)
    : shortYears(evidence) ?? overruled(evidence);
  if (reason) yield reason;
}

function markersRead(evidence: Evidence, bits: number, outcome: "null" | "text"): Diagnostic {
  const values = markerTexts(bits);
  const text = `has ${listed(values.map(quote), "and")}, read as ${outcome}; ` +
    "--null lists the spellings of null";
  return about(evidence, "PULSE_IMPORT_NULL_MARKER", text, { values, read_as: outcome });
}

function mixedTypes(evidence: Evidence, strays: Strays): Diagnostic {
  const { style: { family }, count, value, line } = strays;
  const others = family === "number" || family === "boolean" ? `${family}s` : "dates";
  const text = `is kept as text: among its ${others} ${count === 1 ? "is" : "are"} ` +
    `${counted(count, "other value")}, the first being ${quote(value)} on ${
      placeOf(evidence, line)
    }`;
  return about(evidence, "PULSE_IMPORT_MIXED_TYPES", text, { value, line, count });
}

function shortYears(evidence: Evidence): Diagnostic | undefined {
  const nulls = new CellReader({ family: "boolean", declared: false }, evidence.conventions);
  const other = evidence.find((labels, id) =>
    !Number.isNaN(nulls.readLabel(labels, id)) && !SHORT_YEAR.test(labels.text(id))
  );
  if (other !== undefined) return undefined;
  const cell = firstValue(evidence, SHORT_YEAR);
  const text =
    `is kept as text: ${quote(cell.value)} (${placeOf(evidence, cell.line)}) may be a date ` +
    "with a two-digit year; --date-format says how to read it";
  return about(evidence, "PULSE_IMPORT_DATE_AMBIGUOUS", text, cell);
}

/** For a column that would be numbers or dates but for a flag. */
function overruled(evidence: Evidence): Diagnostic | undefined {
  const { plan, column, pieces, conventions: { decimal, dateFormat, nulls } } = evidence;
  if ((decimal ?? dateFormat) === undefined || evidence.kinds === 1 << TEXT) return undefined;
  const [style] = new Evidence(plan, column, pieces, { nulls }).leaders;
  if (style === undefined) return undefined;
  const [code, flag] = style.family === "number"
    ? ["PULSE_IMPORT_NUMBER_AMBIGUOUS", `--decimal ${decimal}`] as const
    : ["PULSE_IMPORT_DATE_AMBIGUOUS", `--date-format ${dateFormat}`] as const;
  return about(evidence, code, `is kept as text, because its values do not follow ${flag}`);
}

export function* explainValues(
  evidence: Evidence,
  style: Style,
  { markers, excessDigits }: SettledValues,
): Generator<Diagnostic> {
  const converted = (text: string): Diagnostic =>
    about(evidence, "PULSE_IMPORT_VALUES_CONVERTED", text);
  if (evidence.onlyNulls && markers) yield markersRead(evidence, markers, "null");
  if (excessDigits && "clock" in style) {
    yield about(evidence, "PULSE_FORMAT_DIGITS_DROPPED", "lost its digits below a microsecond");
  }
  if ("clock" in style && style.clock === "mixed") {
    yield converted("has times with and without a zone; those without are taken to be in UTC");
  }
  if (style.family !== "number") return;
  if (style.unit === "%") yield converted("has percentages, read as fractions: 12% is 0.12");
  else if (style.unit) yield converted(`has amounts in ${style.unit}, read without that sign`);
  const { delimiter, decimal } = evidence.conventions;
  // The readers of other formats know their own numbers, and say this themselves.
  if (excessDigits && style.scale === undefined && delimiter && !evidence.plan.declared) {
    const text = "has fractions, so its integers beyond 2^53 are rounded to floats";
    const hint = "To keep every digit, give the column the type decimal128 in a --schema file.";
    yield about(evidence, "PULSE_DECIMAL_PRECISION_LOSS", text, {}, hint);
  }
  if (style.mark === "," && delimiter === COMMA && decimal === undefined) {
    yield converted("is read as numbers with a decimal comma; --decimal sets the mark");
  } else if (style.mark === "," && evidence.leaders.length > 1 && evidence.hasByte(POINT)) {
    yield converted("is read with points between thousands; --decimal sets the mark");
  }
}

function placeOf({ conventions: { unit = "line" } }: Evidence, line: number): string {
  return `${unit} ${grouped(line)}`;
}
