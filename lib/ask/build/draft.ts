/** What requests for rows and for groups have in common. */

import type { OrderKey } from "../../request/common-specs.ts";
import type { Request } from "../../request/request.ts";
import type { TestSpec } from "../../request/test-spec.ts";
import type { Intent } from "../intent.ts";
import { unresolved } from "../reader.ts";
import { nameOf } from "./conditions.ts";

/** A request without its cohort. A test without a type is settled once the groups are counted. */
export type Draft = Omit<Request, "cohort" | "tests"> & { readonly tests?: Partial<TestSpec>[] };

export function refuseAny(intent: Intent, keys: readonly (keyof Intent)[], what: string): void {
  const key = keys.find((key) => intent[key] !== undefined);
  if (key) unresolved(`${what} cannot be combined with ${PARTS[key] ?? key} in one question`);
}

const PARTS: Partial<Record<keyof Intent, string>> = {
  order: "a sort order",
  limit: "a limit",
  lag: "a lag",
};

/** Keeps the first places by `key`: with a plain limit where that does it, or else by rank. */
export function placed(
  intent: Intent,
  key: OrderKey,
  within: string[],
  rank: string,
  shown: string[],
): Draft {
  refuseAny(intent, ["order", "limit", "lag"], "a ranking");
  const { count } = intent.ranking!;
  if (count !== undefined && within.length === 0) return { sort: [key], limit: count };
  const type = count === undefined ? "WIN_RANK" : "WIN_ROW_NUMBER";
  return {
    windows: [{ type, label: rank, ...within.length && { partition_by: within }, order_by: [key] }],
    having: `${nameOf(rank)} <= ${count ?? 1} and ${nameOf(key.field)} != nil`,
    sort: within.length ? [...within.map((field) => ({ field })), key] : [],
    select: shown,
  };
}
