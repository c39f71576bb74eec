import type { Diagnostic } from "./diagnostic.ts";

/**
 * A problem of a request, as one of the document that holds the request at `place`. A `path` that
 * the message does not start with is a file's, and stays.
 */
export function movedTo(place: string, problem: Diagnostic): Diagnostic {
  const { message, details } = problem;
  if (details.path && message.startsWith(`${details.path}: `)) {
    const path = `${place}.${details.path}`;
    return { ...problem, message: `${place}.${message}`, details: { ...details, path } };
  }
  const path = details.path || place;
  return { ...problem, message: `${place}: ${message}`, details: { ...details, path } };
}

/** A problem of one request, as a problem of the batch that holds it. */
export function inSlot(problem: Diagnostic, index: number): Diagnostic {
  const moved = movedTo(`requests[${index}]`, problem);
  return { ...moved, details: { ...moved.details, index } };
}
