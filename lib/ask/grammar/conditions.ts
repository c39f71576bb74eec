/** Conditions on rows and on groups, and how they are joined. */

import { quote } from "../../errors/wording.ts";
import * as is from "../build/conditions.ts";
import type { Condition } from "../intent.ts";
import { ambiguous, numeric, type Reader, unresolved } from "../reader.ts";
import { isNumeric } from "../vocabulary.ts";
import { described } from "./adjectives.ts";
import { alternatives } from "./alternatives.ts";
import { datePart } from "./date-parts.ts";
import { measure } from "./measures.ts";
import { asRows, noun } from "./nouns.ts";
import { number } from "./numbers.ts";
import {
  costly,
  either,
  lookup,
  map,
  only,
  optional,
  type Parser,
  repeated,
  type Scan,
  sequence,
} from "./parser.ts";
import { BE, bound, equalNumber, NULL, predicate, range } from "./predicates.ts";
import { field, fieldNamed, fieldThat, fieldThen } from "./fields.ts";
import { timePhrase } from "./times.ts";

function ageIn(reader: Reader): is.Subject {
  const field = fieldNamed(reader, "age") ?? unresolved('no field is named "age"');
  return { field: numeric(reader.mention(field), "an age") };
}

const YEARS_OLD = "years old|years of age";
const age: Parser<Condition> = either(
  map(
    either(
      sequence(lookup({ "older than": ">", "younger than": "<" }), number),
      only("aged", bound),
      only(bound, YEARS_OLD),
    ),
    ([operator, value], reader) => is.compared(ageIn(reader), operator, value),
  ),
  map(
    either(only("aged", range), only(range, YEARS_OLD)),
    ([low, high], reader) => is.within(ageIn(reader), low, high),
  ),
);

/** `100 < hp <= 200`. */
const chained: Parser<Condition> = map(
  sequence(
    number,
    lookup({ "<": ">", "<=|≤": ">=" }),
    fieldThat(isNumeric),
    lookup({ "<": "<", "<=|≤": "<=" }),
    number,
  ),
  ([low, above, field, below, high]) =>
    is.joined("and", [is.compared({ field }, above, low), is.compared({ field }, below, high)]),
);

const equalOrBound = either<[string, string]>(
  bound,
  map(only("[=|==|exactly|equal to]", number), (value) => ["==", value]),
);

/** `total revenue > 1000`, `more than 5 orders`. */
export const groupCondition: Parser<Condition> = either(
  map(
    sequence("[a|an]", measure, `[${BE}|of]`, equalOrBound),
    ([measure, [operator, value]]) => ({ measure, operator, value }),
  ),
  map(
    sequence(equalOrBound, noun),
    ([[operator, value], one], reader) => ({ measure: asRows(one).count(reader), operator, value }),
  ),
);

/** "Passengers under 18" and "orders over 100" bound something of each row, not the count. */
const unnamedBound: Parser<Condition> = (scan, at) =>
  scan.run(nounThenBound, at).flatMap(({ end, cost }) =>
    scan.tokens.slice(at, end).some(({ text }) => /^[<>=≤≥]/.test(text)) ? [] : [{
      end,
      cost,
      read: () =>
        ambiguous(
          `${quote(scan.text(at, end))} does not say which field the number is about`,
          'Write "where FIELD > 10" to test single rows, or "having count > 10" to test groups.',
        ),
    }]
  );
const nounThenBound = sequence(noun, `[${BE}|of]`, equalOrBound);

const simple: Parser<Condition> = either(
  only("[a|an]", fieldThen(predicate)),
  map(sequence(equalOrBound, field, optional(noun)), ([[operator, value], named]) => {
    const subject = { field: numeric(named, "a comparison with a number") };
    return operator === "==" ? is.among(subject, [value]) : is.compared(subject, operator, value);
  }),
  costly(
    0.1,
    map(
      sequence(
        alternatives(equalNumber, (values, listed) => ({ values, listed })),
        fieldThat(isNumeric),
        optional(noun),
      ),
      ([{ values, listed }, field]) => ({ ...is.among({ field }, values), listed }),
    ),
  ),
  chained,
  map(only(`a? ${NULL.replaceAll("|", "|a? ")}`, field, "[value|values]"), is.missing),
  map(
    sequence(noun, "[#|number|no .]", number),
    ([{ key }, value], reader) =>
      key
        ? is.among({ field: numeric(reader.mention(key), "a number after a noun") }, [value])
        : unresolved("no field numbers these rows"),
  ),
  map(
    only("no", fieldThat((field, { vocabulary }) => !vocabulary.truths(field))),
    (field) => {
      if (!isNumeric(field)) return is.missing(field);
      if (!field.type.startsWith("nullable")) {
        return { ...is.among({ field }, ["0"]), negative: true };
      }
      return unresolved(
        `"no" before ${quote(field.name)} may mean 0 or a missing value`,
        'Write "where FIELD is 0" or "where FIELD is missing".',
      );
    },
  ),
  map(timePhrase, (condition, reader) => condition(undefined, reader)),
  costly(0.5, either(datePart, groupCondition, unnamedBound)),
  age,
);

const bracketed: Parser<Condition> = (scan: Scan, at) => scan.run(inBrackets, at);
/** In "region is not North or South", South belongs to the list rather than standing alone. */
export const atom: Parser<Condition> = either(
  simple,
  costly(0.2, only("[in|on|at]", described)),
  bracketed,
);

const term: Parser<Condition> = either(
  only(`[${BE}]`, atom),
  // "Not returned" is `returned is false`, which leaves out nulls. That reading comes first.
  costly(0.25, map(only(`[${BE}|did]`, "not|!", atom), is.not)),
);

/** A term, and whether it opens with "not". */
const signedTerm: Parser<[Condition, boolean]> = (scan, at) => {
  const negated = scan.tokens.slice(at, at + 2).findIndex(({ text }) => /^(not|!)$/.test(text));
  const opens = negated === 0 || (negated === 1 && BE.split("|").includes(scan.tokens[at].text));
  return scan.run(term, at).map((one) => ({ ...one, read: (reader) => [one.read(reader), opens] }));
};

export const condition: Parser<Condition> = map(
  sequence(
    signedTerm,
    repeated(
      sequence(lookup<"and" | "or">({ ",? and|,? but|&&|&": "and", ",? or": "or" }), signedTerm),
    ),
  ),
  ([first, rest], { vocabulary }) => {
    const joiners = new Set(rest.map(([joiner]) => joiner));
    const terms = [first, ...rest.map(([, one]) => one)];
    const advice = 'Add brackets, as in "(A or B) and C" or "not (A or B)".';
    if (joiners.size > 1) ambiguous('"and" and "or" are mixed, and either may bind first', advice);
    if (joiners.has("or") && terms.slice(0, -1).some(([, negated]) => negated)) {
      ambiguous('"not" may reach as far as "or", or past it', advice);
    }
    const [flag] = terms.find(([one], index) => {
      const next = terms[index + 1]?.[0];
      return "bare" in one && next && "field" in next && !next.bare &&
        vocabulary.truths(next.field);
    }) ?? [];
    if (flag) {
      ambiguous("the test after two yes-or-no fields may be about both", "Give each its own test.");
    }
    return is.joined(joiners.has("or") ? "or" : "and", terms.map(([one]) => one));
  },
);

const inBrackets: Parser<Condition> = only("(", condition, ")");
