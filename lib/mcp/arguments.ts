/** The arguments of tools as data, from which their schemas and their checks are derived. */

import * as v from "valibot";
import { PulseError } from "../errors/pulse-error.ts";
import { diagnosticAt } from "../request/json-path.ts";
import { parseJsonDocument } from "../request/json-text.ts";
import { checkShape, objectOf, type Shape, wholeNumber } from "../request/shape.ts";

export type JsonSchema = Readonly<Record<string, unknown>>;

interface Values {
  text: string;
  texts: string[];
  count: number;
  integer: number | bigint | string;
  switch: boolean;
  /** An object or a list, or its JSON text. The library checks what is in it. */
  document: unknown;
}

export interface Argument {
  readonly type: keyof Values;
  readonly description: string;
  readonly required?: true;
  readonly choices?: readonly string[];
  /** Names that agents try in its place. They work, but are not advertised. */
  readonly aliases?: readonly string[];
  /** What a document looks like. The default is any object. */
  readonly schema?: JsonSchema | (() => Promise<JsonSchema>);
  /** A document whose text may be a path instead. */
  readonly orPath?: true;
  /** It names fields, so it can carry those of the last table opened. */
  readonly namesFields?: true;
}

export type Arguments = Readonly<Record<string, Argument>>;

type ValueOf<A extends Argument> = A extends { choices: readonly (infer Choice)[] } ? Choice
  : Values[A["type"]];

export type ArgumentValues<A extends Arguments> = {
  readonly [Key in keyof A]: A[Key] extends { required: true } ? ValueOf<A[Key]>
    : ValueOf<A[Key]> | undefined;
};

const SCHEMAS: Readonly<Record<Exclude<keyof Values, "document">, JsonSchema>> = {
  text: { type: "string" },
  texts: { type: "array", items: { type: "string" } },
  count: { type: "integer", minimum: 0 },
  integer: { type: "integer" },
  switch: { type: "boolean" },
};

const SHAPES: Readonly<Record<keyof Values, Shape<unknown>>> = {
  text: v.string(),
  texts: v.array(v.string()),
  count: wholeNumber(0),
  integer: v.union([v.number(), v.bigint(), v.string()]),
  switch: v.boolean(),
  document: v.unknown(),
};

/** Inline, and with no union at the root: hosts reject or garble both `$ref` and those. */
export async function inputSchemaOf(args: Arguments): Promise<JsonSchema & { type: "object" }> {
  const properties = Object.entries(args).map(async ([name, argument]) => {
    const { type, description, choices, schema = { type: "object" } } = argument;
    const form = type === "document"
      ? { anyOf: [typeof schema === "function" ? await schema() : schema, { type: "string" }] }
      : SCHEMAS[type];
    return [name, { ...form, ...choices && { enum: choices }, description }];
  });
  const required = Object.keys(args).filter((name) => args[name].required);
  return {
    type: "object",
    properties: Object.fromEntries(await Promise.all(properties)),
    ...required.length > 0 && { required },
  };
}

/** Throws every problem, each with the name of its argument. */
export function readArguments(args: Arguments, given: object): Record<string, unknown> {
  const nameOf = (key: string): string =>
    Object.keys(args).find((name) => args[name].aliases?.includes(key) && !(name in given)) ?? key;
  const documents: Record<string, unknown> = {};
  const entries = Object.entries(given).map(([key, value]) => {
    const name = Object.hasOwn(args, key) ? key : nameOf(key);
    if (!Object.hasOwn(args, name)) return [name, value === null ? null : true];
    // Some hosts fill in every argument.
    if (value === null || (value === "" && !args[name].required)) return [name, undefined];
    if (args[name].type !== "document") return [name, coerced(value, args[name])];
    // `checkShape` would strip a document of its nulls, which may be data.
    documents[name] = documentOf(value, name, args[name]);
    return [name, true];
  });
  const shapes = Object.entries(args).map(([name, { type, choices, required }]) => {
    const shape = choices ? v.picklist(choices) : SHAPES[type];
    return [name, required ? shape : v.optional(shape)];
  });
  const checked = checkShape(objectOf(Object.fromEntries(shapes)), Object.fromEntries(entries));
  return { ...checked, ...documents };
}

/** Some hosts send every argument as text. */
function coerced(value: unknown, { type }: Argument): unknown {
  if (type === "text" && typeof value === "number") return String(value);
  if (typeof value !== "string") return value;
  if (type === "count" && /^\d{1,15}$/.test(value)) return Number(value);
  if (type === "switch" && /^(true|false)$/.test(value)) return value === "true";
  if (type === "texts") return value.startsWith("[") ? parseJsonDocument(value, "a list") : [value];
  return value;
}

function documentOf(value: unknown, name: string, { orPath }: Argument): unknown {
  if (orPath && typeof value === "string" && !value.trimStart().startsWith("{")) return value;
  const document = typeof value === "string" ? parseJsonDocument(value, name) : value;
  if (typeof document === "object" && document !== null) return document;
  const message = "must be a JSON object, or the text of one";
  throw new PulseError(diagnosticAt([name], "SERVICE_VALIDATION", message));
}
