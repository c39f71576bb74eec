import { didYouMean, nearest } from "../../errors/nearest.ts";
import { counted, listed, quote } from "../../errors/wording.ts";
import { OPERATORS } from "../operators/table.ts";
import type { Site } from "../site.ts";
import { CASTS } from "./casts.ts";
import { DATES } from "./dates.ts";
import type { FunctionDefinition, FunctionInfo } from "./definition.ts";
import { MATHS } from "./maths.ts";
import { SEVERAL } from "./several.ts";
import { TEXT } from "./text.ts";

const DEFINITIONS = new Map(
  [...MATHS, ...SEVERAL, ...TEXT, ...CASTS, ...DATES].map((entry) => [entry.name, entry]),
);

/** Every function of the language. */
export const EXPRESSION_FUNCTIONS: readonly FunctionInfo[] = [...DEFINITIONS.values()]
  .map(({ name, signature, description }) => ({ name, signature, description }));

export function findFunction(name: string, site: Site): FunctionDefinition {
  const found = DEFINITIONS.get(name.toLowerCase());
  if (found !== undefined) return found;
  if (OPERATORS.has(name)) {
    throw site.invalid(`${name} is an operator, not a function`, `Write \`a ${name} b\`.`);
  }
  const names = [...DEFINITIONS.keys()], suggestion = nearest(name, names);
  throw site.invalid(
    `unknown function ${quote(name)}${didYouMean(suggestion)}`,
    `The functions are ${listed(names, "and", names.length)}.`,
    { function: name, suggestion },
  );
}

export function checkArgumentCount(
  definition: FunctionDefinition,
  count: number,
  site: Site,
): void {
  const { name, signature, fewest, most } = definition;
  if (count >= fewest && count <= most) return;
  const wanted = most === Infinity
    ? `at least ${counted(fewest, "argument")}`
    : `${fewest < most ? `${fewest} or ` : ""}${counted(most, "argument")}`;
  const overRows = most === Infinity && name !== "coalesce"
    ? " It works within one row; over many rows, use an aggregation."
    : "";
  throw site.invalid(
    `${name}() takes ${wanted}, but got ${count}`,
    `Write ${signature}.${overRows}`,
  );
}
