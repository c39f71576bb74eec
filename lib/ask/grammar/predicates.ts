/** What can be said of one field: `is over 5`, `is not North or South`, `is missing`. */

import { type Field, kindOf } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import * as is from "../build/conditions.ts";
import type { Condition } from "../intent.ts";
import { ambiguous, unresolved } from "../reader.ts";
import { isTemporal } from "../vocabulary.ts";
import { alternatives } from "./alternatives.ts";
import { label, unknownLabel } from "./labels.ts";
import { number, token } from "./numbers.ts";
import { either, lookup, map, only, type Parser, sequence } from "./parser.ts";
import { field as otherField } from "./fields.ts";
import { timeBound, timePhrase, timeValues } from "./times.ts";

export const BE = "is|are|was|were";
export const NULL = "null|nil|missing|na|n / a|nan";
const EQUALS = "=|==|equals|equal to?";

const comparison: Parser<string> = lookup({
  ">|over|above|exceeds|exceeding|greater than|more than|higher than|larger than|bigger than": ">",
  "<|under|below|less than|fewer than|lower than|smaller than": "<",
  ">=|≥|at least|no less than|no fewer than|greater than or equal to|at or above": ">=",
  "<=|≤|at most|no more than|up to|less than or equal to|at or below": "<=",
});

/** `over 5` and `5 or more`, as an operator and a number. */
export const bound: Parser<[string, string]> = either(
  sequence(comparison, number),
  map(
    sequence(
      number,
      lookup({
        "+|or more|or higher|or above|or greater|or over|or older|and over|and above|and up": ">=",
        "or less|or fewer|or lower|or below|or under|or younger|and under|and below": "<=",
      }),
    ),
    ([value, operator]) => [operator, value],
  ),
);

const negation = lookup({
  [`${BE}|has|have|does|do|of|:`]: false,
  "not|is not|are not|was not|were not|isn't|aren't|wasn't|weren't|does not|doesn't|do not": true,
  "is? other than|is neither": true,
});

/** `test`, after a verb that may turn it round. */
function stated(test: Parser<Condition>): Parser<Condition> {
  return either(test, map(sequence(negation, test), ([no, one]) => no ? is.not(one) : one));
}

/** `values` after any of the ways to say that a field has one of them, or has none. */
function equality(
  values: Parser<Condition>,
  listable: Parser<Condition> = values,
): Parser<Condition> {
  const bracketed = either(only("(", listable, ")"), only("[", listable, "]"));
  return either(
    stated(only(`[${EQUALS}|exactly|either]`, values)),
    stated(only("in|one of|any of|among", either(listable, bracketed))),
    map(only("!=|<>|≠", values), is.not),
  );
}

function oneOf(subject: is.Subject, value: Parser<string>): Parser<Condition> {
  return alternatives(value, (values, listed) => ({ ...is.among(subject, values), listed }));
}

/** A number, refused if `doubtful` matches the question from its start on. */
function numberUnless(doubtful: RegExp): Parser<string> {
  return (scan, at) =>
    scan.run(number, at).map((reading) => {
      const [text] = doubtful.exec(scan.question.slice(scan.tokens[at].start)) ?? [];
      if (text === undefined) return reading;
      const advice = "Put a space after each comma of a list, and write decimals with a point.";
      return {
        ...reading,
        read: () => ambiguous(`${quote(text)} may be one number or a list`, advice),
      };
    });
}

export const equalNumber: Parser<string> = numberUnless(/^-?\d+,(?!\d{3}\b)\d+/);
const listedNumber = numberUnless(/^-?\d{1,3}(,\d{3})+\b/);

/** `between 5 and 10`, as its two ends. */
export const range: Parser<[string, string]> = map(
  either(
    sequence("between", number, "and", number, "[inclusive]"),
    sequence("[from|in the? range]", number, "to|through", number, "[inclusive]"),
  ),
  ([low, high]) =>
    +low > +high ? unresolved(`the range starts at ${low}, after its end at ${high}`) : [low, high],
);

export function numberTests(subject: is.Subject): Parser<Condition> {
  return either(
    equality(oneOf(subject, equalNumber), oneOf(subject, listedNumber)),
    stated(map(bound, ([operator, value]) => is.compared(subject, operator, value))),
    stated(map(
      sequence(bound, lookup<"and" | "or">({ "and|but": "and", or: "or" }), bound),
      ([first, joiner, second]) =>
        is.joined(joiner, [first, second].map((one) => is.compared(subject, ...one))),
    )),
    stated(map(range, ([low, high]) => is.within(subject, low, high))),
    stated(map(
      lookup({ positive: ">", negative: "<" }),
      (operator) => is.compared(subject, operator, "0"),
    )),
  );
}

function textTests(field: Field): Parser<Condition> {
  const test = lookup({
    "contains|contain|containing|includes": "contains",
    "starts with|start with|starting with|begins with|begin with": "startsWith",
    "ends with|end with|ending with|ending in|ends in": "endsWith",
  });
  return either(
    equality(oneOf({ field }, either(label(field), unknownLabel(field)))),
    stated(map(
      sequence(test, token("quoted word number", /^.+$/s)),
      ([name, [text]]) => is.holdsText(field, name, text),
    )),
  );
}

function timeTests(field: Field): Parser<Condition> {
  return either(
    equality(map(timeValues, (condition, reader) => condition(field, reader))),
    stated(map(
      either(timePhrase, timeBound(comparison)),
      (condition, reader) => condition(field, reader),
    )),
  );
}

const truth = lookup({ "true|yes": true, "false|no": false });
const bit = lookup({ 1: true, 0: false });

function truthTests(field: Field, [yes, no]: readonly [string, string]): Parser<Condition> {
  const value = kindOf(field) === "boolean" ? either(truth, bit) : truth;
  return equality(oneOf({ field }, map(value, (holds) => holds ? yes : no)));
}

function testsOf(field: Field): Parser<Condition> {
  const kind = kindOf(field),
    other = either(comparison, lookup({ "=|==|equals": "==", "!=": "!=" }));
  const truths: Parser<Condition> = (scan, at) => {
    // Finding out whether a field holds only 0 and 1 reads it, so that waits for a reason.
    const asked = scan.tokens.slice(at, at + 4).some(({ text }) =>
      /^(true|false|yes|no)$/.test(text)
    );
    const values = asked || kind === "boolean" ? scan.vocabulary.truths(field) : undefined;
    return values ? scan.run(truthTests(field, values), at) : [];
  };
  return either(
    truths,
    stated(map(sequence(`${NULL}|= null|== null`), () => is.missing(field))),
    stated(map(sequence("present|known|!= null"), () => is.not(is.missing(field)))),
    stated(map(sequence(other, otherField), ([sign, to]) => is.comparedFields(field, sign, to))),
    ...kind === "text" ? [textTests(field)] : [],
    ...isTemporal(field) ? [timeTests(field)] : [],
    ...["integer", "float", "decimal"].includes(kind) ? [numberTests({ field })] : [],
  );
}

const PREDICATES = new WeakMap<Field, Parser<Condition>>();

export function predicate(field: Field): Parser<Condition> {
  if (!PREDICATES.has(field)) PREDICATES.set(field, testsOf(field));
  return PREDICATES.get(field)!;
}

// Parsers register their words as they are made, and all must be known before a question is read.
for (const type of ["categorical_u8", "date", "f64"] as const) testsOf({ name: "", type });
