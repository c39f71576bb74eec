export type * from "./types/options.ts";
export type * from "./types/rows.ts";
export type * from "./types/values.ts";
