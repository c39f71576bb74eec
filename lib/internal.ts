/**
 * What `@pulse/cli` needs beyond the public interface. It changes with the CLI, from any release to
 * the next; other programs import `@pulse/lib`.
 *
 * @module
 */

export { escapeJson, escapeLine } from "./errors/escape.ts";
export { didYouMean, nearest } from "./errors/nearest.ts";
export { messageOf, pulseError, toPulseError } from "./errors/pulse-error.ts";
export { counted, grouped, listed, quote } from "./errors/wording.ts";
export { MAX_WORKERS } from "./threads/worker-pool.ts";
export { FORMAT_NAMES, formatOfPath, FORMATS } from "./ingest/formats.ts";
export { MAX_DOCUMENT_BYTES, parseJsonDocument } from "./request/json-text.ts";
export { attempt } from "./storage/io-error.ts";
export { inSlot } from "./errors/slot.ts";
export { diagnostic } from "./errors/diagnostic.ts";
export type { ResultColumn, ResultRows } from "./result-rows.ts";

/** On first use, as it brings the engine with it. */
export function loadResultRows(): Promise<typeof import("./result-rows.ts")> {
  return import("./result-rows.ts");
}
