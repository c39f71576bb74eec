import * as v from "valibot";
import { STORED_TYPES } from "../column/field-type.ts";
import { EXPRESSION_FUNCTIONS } from "../expression/functions/table.ts";
import { FORMAT_NAMES, FORMATS } from "../ingest/formats.ts";
import { requestShape } from "../request/request.ts";
import { checkShape, objectOf } from "../request/shape.ts";
import COMMANDS from "./commands.json" with { type: "json" };
import { lookupErrors } from "./errors.ts";
import { searchExamples } from "./examples.ts";
import { MCP_TOOLS } from "./mcp-tools.ts";
import {
  describeDistributions,
  describeOperators,
  describeRegressions,
  describeTests,
} from "./operators.ts";
import { jsonSchemaOf } from "./params.ts";
import { sortedByName } from "./search.ts";
import { listSkills } from "./skills.ts";
import { slimmed } from "./slim.ts";
import type { Manifest, ManifestFieldType, ManifestOperator, ManifestOptions } from "./types.ts";

const optionsShape = objectOf({ slim: v.optional(v.boolean()) });

export function manifest(options: ManifestOptions = {}): Manifest {
  const { slim } = checkShape(optionsShape, options);
  // A copy, since its lists are the very ones that requests are checked against.
  return structuredClone(slim ? slimmed(fullManifest()) : fullManifest());
}

function fullManifest(): Manifest {
  const operators = describeOperators(), examples = searchExamples();
  return {
    // The library cannot import the CLI, so this list is written out from it, and tested against it.
    commands: COMMANDS,
    operators,
    tests: describeTests(),
    // Every test runs in both tiers.
    post_tests: describeTests(),
    regressions: describeRegressions(),
    distributions: describeDistributions(),
    functions: sortedByName(EXPRESSION_FUNCTIONS),
    field_types: describeFieldTypes(operators),
    formats: FORMAT_NAMES.toSorted().map((name) => ({
      name,
      description: FORMATS[name].title,
      extensions: FORMATS[name].extensions,
    })),
    errors: lookupErrors().map(({ code, message }) => ({ code, description: message })),
    mcp_tools: sortedByName(MCP_TOOLS.map(({ name, description }) => ({ name, description }))),
    skills: listSkills(),
    examples_count: examples.length,
    example_categories: [...new Set(examples.map(({ category }) => category))].sort(),
    example_tags: [...new Set(examples.flatMap(({ tags }) => tags))].sort(),
    request_schema: { ...jsonSchemaOf(requestShape) },
  };
}

function describeFieldTypes(operators: readonly ManifestOperator[]): ManifestFieldType[] {
  return sortedByName(STORED_TYPES).map(({ name, kind, nullable, bits, byte }) => {
    const readers = operators.filter(({ accepts_types }) => accepts_types?.includes(kind));
    const type = { name, kind, nullable, bits, byte, operators: readers.map(({ name }) => name) };
    return type as ManifestFieldType;
  });
}
