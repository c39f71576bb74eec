/** The schema of a request, in the part of JSON Schema that all hosts take. */

import { describeOperators, describeRegressions, describeTests } from "../catalog/operators.ts";
import { jsonSchemaOf } from "../catalog/params.ts";
import { requestShape } from "../request/request.ts";
import type { JsonSchema } from "./arguments.ts";

interface Node {
  readonly $ref?: string;
  readonly type?: string;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly Node[];
  readonly items?: Node;
  readonly properties?: Readonly<Record<string, Node>>;
  readonly required?: readonly string[];
  readonly description?: string;
}

const OBJECT: Node = { type: "object" }, TEXT: Node = { type: "string" };
const NAMES: Node = { anyOf: [TEXT, { type: "array", items: TEXT }] };

/** By key, for what refers to itself or has no schema of its own. */
const SPELT_OUT: Readonly<Record<string, Node>> = {
  cohort: {
    type: "object",
    description: "`filename` is a table file, a glob or a handle; or `request` is another request.",
    properties: { filename: TEXT, request: OBJECT },
  },
  right: { anyOf: [TEXT, OBJECT], description: "A file, or a cohort." },
  params: OBJECT,
  rng_seed: { type: "integer" },
  post_tests: { type: "array", items: OBJECT, description: "As `tests`, over the result's rows." },
};

export function requestSchema(): JsonSchema {
  const operators = describeOperators();
  const of = (category: string) => operators.filter((each) => each.category === category);
  const families = new Map([
    ["features", of("feature")],
    ["filterers", of("filterer")],
    ["attributes", of("attribute")],
    ["tests", describeTests()],
    ["regressions", describeRegressions()],
    ["groups", of("grouper")],
    ["aggregations", of("aggregation")],
    ["windows", of("window")],
  ]);
  const { properties: { outputs: _, ...stages } = {}, ...root } = plain(
    jsonSchemaOf(requestShape) as Node,
  );
  const described = Object.entries(stages).map(([key, node]) => {
    const names = families.get(key)?.map(({ name }) => name);
    return [key, names ? { ...node, description: `\`type\`: ${names.join(" ")}` } : node];
  });
  return { ...root, properties: Object.fromEntries(described) };
}

/** Pulse itself checks a request, so this only has to guide, and leaves the bounds out. */
function plain(node: Node): Node {
  const { type, anyOf, items, properties, required = [] } = node;
  if (anyOf) return { anyOf: anyOf.filter((choice) => choice.type).map(plain) };
  // The references that `SPELT_OUT` leaves are those of a pivot, to one name or several.
  if (node.$ref) return NAMES;
  const keys = Object.entries(properties ?? {}).map((
    [key, inner],
  ) => [key, SPELT_OUT[key] ?? plain(inner)]);
  return {
    type,
    ...node.enum && { enum: node.enum },
    ...items && { items: plain(items) },
    ...properties && { properties: Object.fromEntries(keys) },
    ...required.length > 0 && { required },
  };
}
