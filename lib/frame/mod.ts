/**
 * `Frame` and `Series`: immutable, typed tables and columns for scripts, computed by the kernels of
 * the Pulse engine.
 *
 * @module
 */

export { Frame } from "./frame.ts";
export type { Aggregation, Groups } from "./groups.ts";
export type { Labelled } from "./labelled.ts";
export { Series } from "./series.ts";
export type * from "./types/options.ts";
export type * from "./types/values.ts";
