/** The shapes of the Response Array Convention, and the functions that look into them. */

import { pulseError } from "../../errors/pulse-error.ts";

/** The first value of the row that names a section's fields. */
export const META = "META";

/** A prompt and its responses: one value, or `["META", …names]` rows with their data rows. */
export interface ResponsePulse {
  readonly prompt: string;
  readonly responses: readonly (string | readonly string[])[];
  /** Yes, no or undecided. */
  readonly trivalence: "Y" | "N" | "UN";
}

/** One `META` row and the data rows under it. */
export interface Section {
  /** The names of the fields, without `"META"`. */
  meta: string[];
  data: string[][];
}

/** What the functions that read values need of a pulse. */
export type HasResponses = Pick<ResponsePulse, "responses">;

export function isMetaRow(row: unknown): row is unknown[] {
  return Array.isArray(row) && row[0] === META;
}

/** Whether the responses are a single value, such as `["on"]`. */
export function isSimplePulse(pulse: HasResponses): boolean {
  const responses = pulse?.responses;
  return Array.isArray(responses) && responses.length === 1 && !Array.isArray(responses[0]);
}

/** Whether the responses start with a `META` row. */
export function isStructuredPulse(pulse: HasResponses): boolean {
  return Array.isArray(pulse?.responses) && isMetaRow(pulse.responses[0]);
}

/** The value of a simple pulse. Any other pulse is `PULSE_RESPONSES_INVALID`. */
export function getSimpleValue(pulse: HasResponses): string {
  if (isSimplePulse(pulse)) return pulse.responses[0] as string;
  const message = "Not a simple pulse: its responses are not a single value";
  throw pulseError("PULSE_RESPONSES_INVALID", message);
}

/**
 * The sections of a structured pulse. Any other pulse is `PULSE_RESPONSES_INVALID`, and so is a row
 * of the wrong length, whose values would land under the wrong names.
 */
export function parseStructuredPulse(pulse: HasResponses): Section[] {
  if (!isStructuredPulse(pulse)) {
    const message = "Not a structured pulse: its responses do not start with a META row";
    throw pulseError("PULSE_RESPONSES_INVALID", message);
  }
  const sections = splitSections(pulse.responses);
  const [problem] = lengthProblems(sections);
  if (problem !== undefined) throw pulseError("PULSE_RESPONSES_INVALID", problem);
  return sections as Section[];
}

/** A field of the first row of the first section, or null if there is no such field or row. */
export function getFieldValue(pulse: HasResponses, fieldName: string): string | null {
  return getFieldValues(pulse, fieldName)[0] ?? null;
}

/** A field of every row of the first section; nothing if there is no such field. */
export function getFieldValues(pulse: HasResponses, fieldName: string): string[] {
  const [{ meta, data }] = parseStructuredPulse(pulse), index = meta.indexOf(fieldName);
  return index < 0 ? [] : data.map((row) => row[index]);
}

/** The rows of the first section, each by field name. */
export function toObjects(pulse: HasResponses): Record<string, string>[] {
  const [{ meta, data }] = parseStructuredPulse(pulse);
  return data.map((row) => Object.fromEntries(meta.map((name, index) => [name, row[index]])));
}

/** A section whose contents are not yet checked. */
export interface RawSection {
  meta: unknown[];
  data: unknown[];
}

/** Rows before the first `META` row are left out. */
export function splitSections(responses: readonly unknown[]): RawSection[] {
  const sections: RawSection[] = [];
  for (const row of responses) {
    if (isMetaRow(row)) sections.push({ meta: row.slice(1), data: [] });
    else sections.at(-1)?.data.push(row);
  }
  return sections;
}

export function* lengthProblems(sections: readonly RawSection[]): Generator<string> {
  for (const [section, { meta, data }] of sections.entries()) {
    for (const [index, row] of data.entries()) {
      const found = Array.isArray(row) ? row.length : "a value that is not an array";
      if (found === meta.length) continue;
      yield `Section ${section}, row ${index}: Expected ${meta.length} fields, got ${found}`;
    }
  }
}
