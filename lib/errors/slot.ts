import type { Diagnostic } from "./diagnostic.ts";

/** A problem of one request, as a problem of the batch that holds it. */
export function inSlot(problem: Diagnostic, index: number): Diagnostic {
  const { message, details } = problem, slot = `requests[${index}]`;
  if (!details.path || !message.startsWith(`${details.path}: `)) {
    return { ...problem, message: `${slot}: ${message}`, details: { ...details, index } };
  }
  const path = `${slot}.${details.path}`;
  return { ...problem, message: `${slot}.${message}`, details: { ...details, path, index } };
}
