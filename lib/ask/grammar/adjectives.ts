/** Words that pick rows without a test: `female`, `returned`, `first class`. */

import type { Field } from "../../column/field.ts";
import * as is from "../build/conditions.ts";
import type { Condition } from "../intent.ts";
import { alternatives } from "./alternatives.ts";
import { label } from "./labels.ts";
import { noun } from "./nouns.ts";
import { either, map, only, optional, type Parser, repeated, sequence, words } from "./parser.ts";
import { fieldThat, flagField } from "./fields.ts";

/** Labels of one field, which the question does not name or names after them: `first class`. */
export function labelsOfAnyField<T>(
  make: (field: Field, label: Parser<string>) => Parser<T>,
): Parser<T> {
  const parsers = new WeakMap<Field, Parser<T>>();
  const parserFor = (of: Field): Parser<T> => {
    const named = only(label(of), fieldThat((field) => field === of));
    return make(of, only("[the]", either(label(of, true), named)));
  };
  return (scan, at) =>
    scan.vocabulary.labelled.flatMap((of) => {
      if (!parsers.has(of)) parsers.set(of, parserFor(of));
      return scan.run(parsers.get(of)!, at);
    });
}

const labels: Parser<Condition> = labelsOfAnyField((field, one) =>
  alternatives(one, (values, listed) => ({ ...is.among({ field }, values), listed }))
);

/** A yes-or-no field that stands alone: `returned`, `non-smokers`. */
const flag: Parser<Condition> = map(
  sequence(optional(words("non -?|not")), flagField),
  ([no, field], { vocabulary }) => ({
    ...is.among({ field }, [vocabulary.truths(field)![no ? 1 : 0]]),
    bare: true,
    negative: no !== undefined,
  }),
);

/** A word that picks rows, as "female" and "returned" do. */
export const adjective: Parser<Condition> = either(labels, flag);

/** `female passengers`, `returned online orders`, `males`. */
export const described: Parser<Condition> = map(
  sequence(adjective, repeated(adjective), optional(noun)),
  ([first, rest]) =>
    rest.length ? { joiner: "and", parts: [first, ...rest], implied: true } : first,
);
