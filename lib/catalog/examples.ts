import * as v from "valibot";
import * as EXAMPLE_FILES from "../../examples/index.ts";
import { optionalText } from "../request/common-specs.ts";
import type { Request } from "../request/request.ts";
import { checkShape, objectOf } from "../request/shape.ts";
import { findNamed, hasWords, sortedBy } from "./search.ts";
import type { Example, ExampleInfo, ExampleSearch } from "./types.ts";

const searchShape = objectOf({
  query: v.optional(v.string(), ""),
  tags: v.optional(v.array(v.string()), []),
  category: optionalText,
});

/** Parsed anew for each call, so that a caller may change what it is given. */
function readLibrary(): (ExampleInfo & { readonly body: Request })[] {
  const examples = Object.values(EXAMPLE_FILES).map((text) => {
    const { _meta, ...body } = JSON.parse(text) as Request & { _meta: ExampleInfo };
    return { ..._meta, body };
  });
  return sortedBy(examples, ({ category, name }) => `${category} ${name}`);
}

export function searchExamples(search: ExampleSearch = {}): ExampleInfo[] {
  const { query, tags, category } = checkShape(searchShape, search);
  const closeness = ({ name, operators }: ExampleInfo): number =>
    2 * +hasWords([name], query) + +hasWords(operators, query);
  return readLibrary()
    .map(({ body: _, ...info }) => info)
    .filter((info) =>
      (category === undefined || info.category === category) &&
      tags.every((tag) => info.tags.includes(tag)) &&
      hasWords([info.name, info.description, ...info.operators, ...info.tags], query)
    )
    .sort((a, b) => closeness(b) - closeness(a));
}

export function getExample(name: string): Example {
  const hint = "`pulse examples search`, or the tool pulse_examples_search, lists them.";
  const example = findNamed(readLibrary(), checkShape(v.string(), name, ["name"]), "example", hint);
  const writeData: Example["writeData"] = async (folder) =>
    (await import("./example-data.ts")).writeExampleData(example.body, folder);
  // Not enumerable, so that the example can be printed, compared and cloned as plain data.
  return Object.defineProperty(example, "writeData", { value: writeData }) as Example;
}
