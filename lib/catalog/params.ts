import { toJsonSchema } from "@valibot/to-json-schema";
import * as v from "valibot";
import type { ManifestParam } from "./types.ts";

type JsonSchema = ReturnType<typeof toJsonSchema>;

/** Checks that JSON Schema cannot express are left out, so it accepts more than Pulse does. */
export function jsonSchemaOf(shape: v.GenericSchema): JsonSchema {
  return toJsonSchema(shape, { errorMode: "ignore", typeMode: "input" });
}

export function describeParams(entries: v.ObjectEntries = {}): ManifestParam[] {
  const { properties = {}, required = [] } = jsonSchemaOf(v.object(entries));
  return Object.entries(properties as Record<string, JsonSchema>).map(([name, described]) => {
    const { description, ...schema } = described;
    return {
      name,
      type: typeOf(schema),
      required: required.includes(name),
      ...schema.default !== undefined && { default: schema.default },
      ...schema.enum && { enum_values: schema.enum },
      ...description && { description },
      schema,
    };
  });
}

function typeOf({ type, anyOf }: JsonSchema): string {
  const types = anyOf?.map((choice) => typeOf(choice as JsonSchema)) ?? [type ?? "any"].flat();
  return [...new Set(types)].join(" or ");
}
