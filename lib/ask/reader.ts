import type { Field } from "../column/field.ts";
import type { Details } from "../errors/diagnostic.ts";
import { listed, quote } from "../errors/wording.ts";
import { isNumeric, isTemporal, type Vocabulary } from "./vocabulary.ts";

/** Why one reading of a question cannot be answered. */
export class Refusal extends Error {
  readonly code: "PULSE_QUERY_AMBIGUOUS" | "PULSE_QUERY_UNRESOLVED";
  /** What to write instead, as a sentence. */
  readonly advice: string | undefined;
  readonly details: Details;

  constructor(code: Refusal["code"], message: string, advice?: string, details: Details = {}) {
    super(message);
    this.code = code;
    this.advice = advice;
    this.details = details;
  }
}

export function unresolved(message: string, advice?: string): never {
  throw new Refusal("PULSE_QUERY_UNRESOLVED", message, advice);
}

export function ambiguous(message: string, advice?: string): never {
  throw new Refusal("PULSE_QUERY_AMBIGUOUS", message, advice);
}

export function namesOf(fields: readonly Field[], conjunction = "or"): string {
  return listed(fields.map(({ name }) => quote(name)), conjunction);
}

/** Keeps what one reading of a question refers to and what it takes for granted. */
export class Reader {
  readonly vocabulary: Vocabulary;
  readonly mentioned = new Set<string>();
  /** Each becomes a warning, and lowers the confidence by its factor. */
  readonly assumptions = new Map<string, number>();
  /** Rows are counted only because the question names no measure. */
  countedByDefault = false;

  constructor(vocabulary: Vocabulary) {
    this.vocabulary = vocabulary;
  }

  mention(field: Field): Field {
    this.mentioned.add(field.name);
    return field;
  }

  assume(message: string, confidence = 0.9): void {
    this.assumptions.set(message, confidence);
  }

  /** The field that a date refers to when the question names none. */
  timeField(): Field {
    const fields = this.vocabulary.fields.filter(isTemporal);
    if (fields.length === 0) unresolved("the question is about dates, and no field holds dates");
    if (fields.length === 1) return this.mention(fields[0]);
    const named = fields.filter(({ name }) => this.mentioned.has(name));
    if (named.length === 1) {
      this.assume(`all dates were read as those of field ${namesOf(named)}`);
      return named[0];
    }
    const { name } = fields[0];
    return ambiguous(
      `the question does not say whether its dates are those of ${namesOf(fields)}`,
      `Name the field, as in "by month of ${name}" or "where ${name} is in 2024".`,
    );
  }
}

export function numeric(field: Field, use: string): Field {
  if (isNumeric(field)) return field;
  return unresolved(`${use} needs numbers, and field ${quote(field.name)} is ${field.type}`);
}
