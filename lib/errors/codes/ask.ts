import type { CodeEntry } from "./code-entry.ts";

/** Codes of questions. */
export type AskCode = "PULSE_QUERY_AMBIGUOUS" | "PULSE_QUERY_UNRESOLVED";

export const ASK_CODES: Readonly<Record<AskCode, CodeEntry>> = {
  PULSE_QUERY_AMBIGUOUS: {
    message: "A question has more than one reading. As a warning, it names the one that was taken.",
    action: "FIX_REQUEST",
    hint: "Check the resolved request. Spell names as the file does, or put them in quotes.",
  },
  PULSE_QUERY_UNRESOLVED: {
    message: "Some words of a question were not understood, so nothing ran.",
    action: "FIX_REQUEST",
    hint: 'Ask in a form such as "average FIELD by FIELD where FIELD > 10", or write a request.',
  },
};
