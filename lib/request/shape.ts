/** Checks JSON against valibot schemas, and words what is wrong. */

import * as v from "valibot";
import type { Diagnostic } from "../errors/diagnostic.ts";
import { didYouMean, nearest } from "../errors/nearest.ts";
import { PulseError, throwIfAny } from "../errors/pulse-error.ts";
import { listed, quote } from "../errors/wording.ts";
import { diagnosticAt, MAX_JSON_DEPTH, type Path } from "./json-path.ts";

export type Shape<Output> = v.GenericSchema<unknown, Output>;

/** An object with these keys and no others. */
export function objectOf<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, (issue: v.StrictObjectIssue) => string> {
  // The message carries the valid keys to `describe`, which valibot's issues do not.
  return v.strictObject(entries, () => JSON.stringify(Object.keys(entries)));
}

/** Stages call one another, so their number is bounded by the stack. */
export const MAX_ENTRIES = 1000;

/** A list of entries that may be left out. */
export function listOf<Item>(item: Shape<Item>): v.OptionalSchema<Shape<Item[]>, undefined> {
  const most = v.maxLength<Item[], number, string>(
    MAX_ENTRIES,
    `must have at most ${MAX_ENTRIES} entries`,
  );
  return v.optional(v.pipe(v.array(item), most));
}

export const finiteNumber: Shape<number> = v.pipe(v.number(), v.finite("must be finite"));

export function numberFrom(min: number, max: number): Shape<number> {
  const message = `must be from ${min} to ${max}`;
  return v.pipe(v.number(), v.minValue(min, message), v.maxValue(max, message));
}

export function wholeNumber(min: number, max: number = Number.MAX_SAFE_INTEGER): Shape<number> {
  const range = max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${max}`;
  return v.pipe(
    v.number(),
    v.check((n) => Number.isInteger(n) && n >= min && n <= max, `must be a whole number ${range}`),
  );
}

/**
 * Returns `value` as `shape` reads it, or throws every problem found. Keys that start with `_` are
 * comments, and a key set to null counts as left out.
 */
export function checkShape<Output>(
  shape: Shape<Output>,
  value: unknown,
  path: Path = [],
  code: Diagnostic["code"] = "SERVICE_VALIDATION",
): Output {
  const result = v.safeParse(shape, withoutComments(value, path, code));
  // An unknown key comes first, since it often explains a missing one.
  const issues = (result.issues ?? []).toSorted((a, b) => +isUnknownKey(b) - +isUnknownKey(a));
  throwIfAny(issues.map((issue) => describe(issue, path, code)));
  return result.output as Output;
}

function withoutComments(value: unknown, path: Path, code: Diagnostic["code"]): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (path.length > MAX_JSON_DEPTH) {
    const message = `is nested more than ${MAX_JSON_DEPTH} levels deep`;
    throw new PulseError(diagnosticAt(path.slice(0, 3), code, message));
  }
  if (Array.isArray(value)) {
    return value.map((item, i) => withoutComments(item, [...path, i], code));
  }
  const entries = Object.entries(value)
    .filter(([key, item]) => !key.startsWith("_") && item !== null && item !== undefined)
    .map(([key, item]) => [key, withoutComments(item, [...path, key], code)]);
  return Object.assign(Object.create(null), Object.fromEntries(entries));
}

function isUnknownKey(issue: v.BaseIssue<unknown>): boolean {
  return issue.type === "strict_object" && issue.expected === "never";
}

const TYPE_WORDS = new Map([
  ["string", "text"],
  ["number", "a number"],
  ["boolean", "true or false"],
  ["Array", "a list"],
  ["Object", "an object"],
  ["bigint", "a bigint"],
]);

/** The hint for a batch given as one request, or the reverse, where the nearest key would mislead. */
function batchMixUp(key: string, valid: readonly string[]): string | undefined {
  if (key === "requests" && valid.includes("cohort")) {
    return "This is a batch: run it with `pulse api compose`, or the tool pulse_compose.";
  }
  if (key === "cohort" && valid.includes("requests")) {
    return 'This is one request: run it with `pulse api process`, or put it in {"requests": [...]}.';
  }
}

function describe(issue: v.BaseIssue<unknown>, base: Path, code: Diagnostic["code"]): Diagnostic {
  const path = [...base, ...(issue.path ?? []).map(({ key }) => key as string | number)];
  const last = issue.path?.at(-1);
  if (last?.origin === "key" && Array.isArray(last.input)) {
    return diagnosticAt(path.slice(0, -1), code, "must be an object, not a list");
  }
  if (isUnknownKey(issue)) {
    const key = String(path.at(-1)), valid: string[] = JSON.parse(issue.message);
    const mixUp = path.length === 1 ? batchMixUp(key, valid) : undefined;
    if (mixUp) return diagnosticAt(path, code, `unknown key ${quote(key)}`, { found: key }, mixUp);
    const suggestion = nearest(key, valid);
    const aside = valid.includes("params") ? " An operator's own settings go inside `params`." : "";
    const hint = valid.length ? `Use ${listed(valid, "or", 30)}.${aside}` : "Remove the key.";
    const message = `unknown key ${quote(key)}${didYouMean(suggestion)}`;
    return diagnosticAt(path, code, message, { found: key, suggestion }, hint);
  }
  if (last?.origin === "key") return diagnosticAt(path, code, "is required");
  const found = describeValue(issue.input);
  if (issue.kind === "validation") {
    return diagnosticAt(path, code, `${issue.message}, not ${found}`);
  }
  const choices = (issue.expected ?? "").replace(/^\(|\)$/g, "").split(" | ");
  const suggestion = issue.type === "picklist" && typeof issue.input === "string"
    ? nearest(issue.input, choices.filter((c) => c.startsWith('"')).map((c) => c.slice(1, -1)))
    : undefined;
  const details = suggestion === undefined ? {} : { found: issue.input, suggestion };
  const wanted = listed(choices.map((choice) => TYPE_WORDS.get(choice) ?? choice), "or", 40);
  const message = `${path.length ? "" : "the document "}must be ${wanted}, not ${found}`;
  return diagnosticAt(path, code, message + didYouMean(suggestion), details);
}

function describeValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return value.length ? `a list of ${value.length}` : "an empty list";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
