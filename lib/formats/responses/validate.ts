import { quote } from "../../errors/wording.ts";
import { isMetaRow, lengthProblems, type RawSection, splitSections } from "./convention.ts";

/** What `validatePulse` found. Sections and rows are counted from 0. */
export interface Validation {
  /** Whether there are no errors. */
  valid: boolean;
  errors: string[];
  /** What the convention allows, but is probably not meant. */
  warnings: string[];
}

const TRIVALENCES: readonly unknown[] = ["Y", "N", "UN"];

/** Checks any value against the convention. It never throws. */
export function validatePulse(pulse: unknown): Validation {
  const { prompt, responses, trivalence } = Object(pulse) as Record<string, unknown>;
  const errors: string[] = [], warnings: string[] = [];
  if (typeof prompt !== "string" || prompt === "") errors.push("Missing prompt");
  if (!Array.isArray(responses)) errors.push("Responses must be an array");
  if (!TRIVALENCES.includes(trivalence)) errors.push("Invalid trivalence (must be Y, N, or UN)");
  if (Array.isArray(responses)) {
    if (responses.some(Array.isArray)) checkRows(responses, errors, warnings);
    else checkValues(responses, errors, warnings);
  }
  return { valid: errors.length === 0, errors, warnings };
}

function checkValues(values: unknown[], errors: string[], warnings: string[]): void {
  if (!values.every(isString)) errors.push("Responses must be strings");
  if (values.length === 0) warnings.push("Responses are empty");
  if (values.length > 1) warnings.push("Several values have no META row to name them");
}

function checkRows(rows: unknown[], errors: string[], warnings: string[]): void {
  if (!isMetaRow(rows[0])) {
    const wrapped = rows.length === 1 && (rows[0] as unknown[]).length === 1;
    errors.push(
      wrapped ? "A simple value must not be inside an array" : "The META row must come first",
    );
  }
  const sections = splitSections(rows);
  for (const problem of lengthProblems(sections)) errors.push(problem);
  for (const [index, section] of sections.entries()) {
    for (const problem of contentProblems(section)) errors.push(`Section ${index}${problem}`);
    if (section.data.length === 0) warnings.push(`Section ${index}: The META row has no data rows`);
  }
}

function* contentProblems({ meta, data }: RawSection): Generator<string> {
  if (meta.length === 0) yield ": The META row names no fields";
  if (!meta.every(isString)) yield ": Field names must be strings";
  const seen = new Set<string>();
  for (const name of meta.filter(isString)) {
    if (seen.has(name)) yield `: The field ${quote(name)} is repeated`;
    seen.add(name);
  }
  for (const [index, row] of data.entries()) {
    if (Array.isArray(row) && !row.every(isString)) yield `, row ${index}: Values must be strings`;
  }
}

function isString(value: unknown): value is string {
  return typeof value === "string";
}
