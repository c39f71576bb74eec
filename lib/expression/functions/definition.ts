import type { Site } from "../site.ts";
import type { Term } from "../terms/term.ts";

/** What the manifest and the reference tables say of a function. */
export interface FunctionInfo {
  readonly name: string;
  /** Such as `round(x, digits?)`. */
  readonly signature: string;
  /** One sentence. */
  readonly description: string;
}

/** A function's one definition. */
export interface FunctionDefinition extends FunctionInfo {
  readonly fewest: number;
  /** Infinite if it takes any number of values, which may then also come as one list. */
  readonly most: number;
  /** Whether it sees `nil` itself. If not, such an argument makes the result null. */
  readonly takesNil: boolean;
  /** `user` names the function in messages. */
  bind(args: readonly Term[], user: string, site: Site): Term;
}

/** The signature gives the name and the number of arguments: `?` is optional, `...` is more. */
export function define(
  signature: string,
  description: string,
  bind: FunctionDefinition["bind"],
  { takesNil = false } = {},
): FunctionDefinition {
  const [name, ...parameters] = signature.split(/[(), ]+/).filter(Boolean);
  return {
    name,
    signature,
    description,
    fewest: parameters.filter((parameter) => !/[?.]$/.test(parameter)).length,
    most: parameters.includes("...") ? Infinity : parameters.length,
    takesNil,
    bind,
  };
}

/** An argument that decides the type of the result, and so cannot vary. */
export function constantInteger(
  term: Term,
  [least, most]: readonly [number, number],
  what: string,
  site: Site,
): number {
  const { type, constant } = term;
  const whole = type.kind === "integer" && typeof constant === "number";
  if (whole && constant >= least && constant <= most) return constant;
  const message = `${what} must be a constant integer from ${least} to ${most}`;
  throw site.invalid(message, "Write it as a number, such as 2.");
}
