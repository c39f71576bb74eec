import { kindOf } from "../column/field.ts";
import { didYouMean, nearest } from "../errors/nearest.ts";
import type { PulseError } from "../errors/pulse-error.ts";
import { grouped, listed, quote } from "../errors/wording.ts";
import { checkArgumentCount, findFunction } from "./functions/table.ts";
import { LIMITS } from "./limits.ts";
import { and, isNull, not, or } from "./operators/logic.ts";
import { isAmong } from "./operators/membership.ts";
import { OPERATORS } from "./operators/table.ts";
import type { Site } from "./site.ts";
import { QUOTING_HINT } from "./syntax/tokens.ts";
import type { Syntax } from "./syntax/tree.ts";
import { constantTerm, fieldTerm, NIL, numberLiteral, textConstant } from "./terms/leaves.ts";
import type { Term } from "./terms/term.ts";
import { BOOLEAN, integerType } from "./terms/value-type.ts";

const KEYWORDS = new Map<string, Term>([
  ["nil", NIL],
  ["null", NIL],
  ["true", constantTerm(BOOLEAN, 1)],
  ["false", constantTerm(BOOLEAN, 0)],
]);

/** Resolves the names and the types of a parsed expression. */
export class Binder {
  /** The fields that were named. */
  readonly reads = new Set<string>();
  /** The middle of `a < b < c` occurs twice in the tree, and is bound once. */
  readonly #bound = new Map<Syntax, Term>();

  constructor(readonly site: Site) {}

  bind(node: Syntax): Term {
    const site = this.site.at(node.offset);
    const term = this.#bound.get(node) ?? this.#resolve(node, site);
    if (term.steps > LIMITS.steps) throw tooManySteps(site);
    this.#bound.set(node, term);
    return term;
  }

  #bindAll(nodes: readonly Syntax[]): Term[] {
    const terms: Term[] = [];
    for (const node of nodes) terms.push(this.bind(node));
    return terms;
  }

  #resolve(node: Syntax, site: Site): Term {
    switch (node.kind) {
      case "number":
        return numberLiteral(node.value);
      case "text":
        return textConstant(node.value);
      case "word":
      case "name":
        return this.#keyword(node) ?? this.#field(node.value, site);
      case "list":
        throw site.invalid("a list is not a value", "Use it after `in`, or in sum([a, b]).");
      case "call":
        return this.#call(node, site);
      case "operator":
        return this.#operator(node, site);
    }
  }

  /** `NULL` and `True` are keywords too, unless a field has that name. */
  #keyword({ kind, value }: Syntax): Term | undefined {
    if (kind !== "word") return undefined;
    const { fields } = this.site.expression.surroundings;
    return KEYWORDS.get(fields.has(value) ? value : value.toLowerCase());
  }

  #field(name: string, site: Site): Term {
    const { fields } = site.expression.surroundings, field = fields.get(name);
    if (field === undefined) {
      const names = [...fields.keys()], suggestion = nearest(name, names);
      const known = names.length ? `The columns here are ${listed(names.map(quote), "and")}. ` : "";
      const message = `unknown field ${quote(name)}${didYouMean(suggestion)}`;
      throw site.invalid(message, known + QUOTING_HINT, { field: name, found: name, suggestion });
    }
    if (kindOf(field) === "json") {
      const message = `field ${quote(name)} holds objects, which an expression cannot use`;
      throw site.invalid(message, "Use a field with one value a row.", { field: name });
    }
    this.reads.add(name);
    return fieldTerm(field);
  }

  #call({ value, children }: Syntax, site: Site): Term {
    const definition = findFunction(value, site), { name, most, takesNil } = definition;
    const list = children.length === 1 && children[0].kind === "list" ? children[0] : undefined;
    if (list && name === "len") {
      return constantTerm(integerType(0n), this.#bindAll(list.children).length);
    }
    const spread = list !== undefined && most === Infinity,
      nodes = spread ? list.children : children;
    if (!spread || nodes.length === 0) checkArgumentCount(definition, nodes.length, site);
    if (nodes.length > LIMITS.steps) throw tooManySteps(site);
    const args = this.#bindAll(nodes);
    if (!takesNil && args.some(({ type }) => type.kind === "null")) return NIL;
    return definition.bind(args, `${name}()`, site);
  }

  #operator({ value, children }: Syntax, site: Site): Term {
    if (value === "..") throw site.invalid("a range is not a value", "Write `x in 1..5`.");
    if (value === "in") return this.#membership(this.bind(children[0]), children[1], site);
    const operands = this.#bindAll(children);
    const nil = children.findIndex((child) => this.#keyword(child) === NIL);
    if (nil >= 0 && (value === "==" || value === "!=")) {
      const test = isNull(operands[1 - nil]);
      return value === "==" ? test : not(test, site);
    }
    return OPERATORS.get(value)!(operands, site);
  }

  #membership(subject: Term, { kind, value, children }: Syntax, site: Site): Term {
    if (kind === "operator" && value === "..") {
      const [low, high] = this.#bindAll(children);
      const above = OPERATORS.get(">=")!([subject, low], site);
      return and(above, OPERATORS.get("<=")!([subject, high], site), site);
    }
    if (kind !== "list") {
      const hint = "Write `x in [1, 2]` or `x in 1..5`. To search a text, use contains.";
      throw site.invalid('"in" needs a list or a range', hint);
    }
    const items = children.filter((child) => this.#keyword(child) !== NIL);
    const test = isAmong(subject, this.#bindAll(items), site);
    return items.length < children.length ? or(isNull(subject), test, site) : test;
  }
}

function tooManySteps(site: Site): PulseError {
  return site.invalid(
    `the expression is too long: it takes more than ${grouped(LIMITS.steps)} steps`,
    "Split it into several formulas.",
  );
}
