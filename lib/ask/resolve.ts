import { diagnostic } from "../errors/diagnostic.ts";
import { PulseError } from "../errors/pulse-error.ts";
import { grouped, listed, quote } from "../errors/wording.ts";
import type { Draft } from "./build/draft.ts";
import { draftOf } from "./build/request.ts";
import { Scan } from "./grammar/parser.ts";
import { question } from "./grammar/question.ts";
import { ambiguous, Reader, Refusal, unresolved } from "./reader.ts";
import { examplesFor, leftOver } from "./refusals.ts";
import type { Vocabulary } from "./vocabulary.ts";

const MAX_QUESTION_LENGTH = 1000;
const MOST_BRACKETS = 10;
const MOST_READINGS = 2000;

/** The one meaning of a question. */
interface Resolution {
  readonly draft: Draft;
  readonly reader: Reader;
}

/** Throws a coded error unless the question has exactly one meaning. */
export function resolve(text: string, vocabulary: Vocabulary): Resolution {
  let scan: Scan | undefined;
  try {
    if (text.length > MAX_QUESTION_LENGTH) {
      unresolved(
        `the question has ${grouped(text.length)} characters, and the most is ${
          grouped(MAX_QUESTION_LENGTH)
        }`,
        "Put long lists of values in a request.",
      );
    }
    return meaningOf(scan = new Scan(text, vocabulary));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const example = examplesFor(scan, vocabulary).find((one) => works(one, vocabulary));
    const fields = vocabulary.fields.map(({ name }) => name);
    const hint = [
      error.advice,
      example && `A question that works here: ${example}.`,
      `The fields are ${listed(fields.map(quote), "and", 20)}.`,
    ].filter(Boolean).join(" ");
    throw new PulseError(
      diagnostic(error.code, error.message, { ...error.details, example }, hint),
    );
  }
}

function works(text: string, vocabulary: Vocabulary): boolean {
  return !(attempt(() => meaningOf(new Scan(text, vocabulary))) instanceof Refusal);
}

function attempt<T>(work: () => T): T | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

function meaningOf(scan: Scan): Resolution {
  let depth = 0;
  if (
    scan.tokens.some(({ text }) => (depth += +(text === "(") - +(text === ")")) > MOST_BRACKETS)
  ) {
    unresolved(`brackets are nested more than ${MOST_BRACKETS} deep`);
  }
  const readings = scan.run(question, 0);
  const whole = readings.filter(({ end }) => end === scan.tokens.length);
  if (whole.length === 0) {
    throw leftOver(
      scan,
      readings.reduce((most, { end }) => Math.max(most, end), 0),
    );
  }
  if (whole.length > MOST_READINGS) {
    ambiguous("the question has too many readings", "Shorten it.");
  }
  const outcomes = whole.map(({ read }) =>
    attempt((): Resolution => {
      const reader = new Reader(scan.vocabulary);
      return { draft: draftOf(read(reader), reader), reader };
    })
  );
  // A reading that makes no sense gives way to one that does. One that is in doubt does not.
  const refusals = outcomes.filter((one) => one instanceof Refusal);
  const sound = outcomes.filter((one): one is Resolution => !(one instanceof Refusal));
  const doubt = refusals.find(({ code }) => code === "PULSE_QUERY_AMBIGUOUS");
  if (doubt || sound.length === 0) throw doubt ?? refusals[0];
  const meanings = [...new Map(sound.map((one) => [JSON.stringify(one.draft), one])).values()];
  if (meanings.length === 1) return meanings[0];
  const names = meanings.map(({ reader }) => reader.mentioned);
  const disputed = [...new Set(names.flatMap((set) => [...set]))]
    .filter((name) => !names.every((set) => set.has(name)));
  throw new Refusal(
    "PULSE_QUERY_AMBIGUOUS",
    `the question has ${meanings.length} readings` +
      (disputed.length ? `, which differ in whether it means ${listed(disputed.map(quote))}` : ""),
    'Put names in quotes, and name the field of each value, as in "where FIELD is VALUE".',
    { readings: meanings.slice(0, 4).map(({ draft }) => draft) },
  );
}
