/** The manifest without its prose, small enough for one reply to an agent. */

import type { Manifest, ManifestOperator, ManifestParam } from "./types.ts";

function names<Name extends string>(entries: readonly { readonly name: Name }[]): { name: Name }[] {
  return entries.map(({ name }) => ({ name }));
}

function requirements({ name, requires }: ManifestOperator): ManifestOperator {
  return { name, requires };
}

function slimParam({ name, required, enum_values }: ManifestParam): ManifestParam {
  return { name, ...required && { required }, ...enum_values && { enum_values } };
}

function slimOperator(
  { name, category, requires, params = [] }: ManifestOperator,
): ManifestOperator {
  return { name, category, requires, ...params.length > 0 && { params: params.map(slimParam) } };
}

export function slimmed(full: Manifest): Manifest {
  return {
    commands: names(full.commands),
    operators: full.operators.map(slimOperator),
    tests: full.tests.map(requirements),
    post_tests: names(full.post_tests),
    regressions: full.regressions.map(requirements),
    distributions: names(full.distributions),
    functions: names(full.functions),
    field_types: names(full.field_types),
    formats: names(full.formats),
    errors: full.errors.map(({ code }) => ({ code })),
    mcp_tools: names(full.mcp_tools),
    skills: names(full.skills),
    examples_count: full.examples_count,
    example_categories: full.example_categories,
  };
}
