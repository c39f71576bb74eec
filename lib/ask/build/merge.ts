/** Joins the parts of a question, and refuses those that do not go together in just one way. */

import { kindOf } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import type { Group, Intent } from "../intent.ts";
import { ambiguous, type Reader, unresolved } from "../reader.ts";
import { isNumeric } from "../vocabulary.ts";
import { addsUp } from "../words/quantities.ts";
import { conjuncts, leaves } from "./conditions.ts";

const LISTS = new Set(["measures", "groups", "conditions"]);

export function merged(parts: readonly Intent[], reader: Reader): Intent {
  const whole: Record<string, unknown> = {};
  for (const { attached, ...part } of parts) {
    if (attached) checkAttached(whole, part);
    for (const [key, value] of Object.entries(part)) {
      if (value === undefined) continue;
      if (LISTS.has(key)) whole[key] = [...whole[key] as unknown[] ?? [], ...value as unknown[]];
      else if (key in whole) unresolved(`the question has more than one ${key}`);
      else whole[key] = value;
    }
  }
  const intent: Intent = whole;
  checkConditions(intent, reader);
  for (const group of intent.groups ?? []) checkPer(group, intent);
  return intent;
}

/** "Regions with revenue over 100" may speak of single rows or of each region's total. */
function checkAttached(before: Intent, { conditions = [] }: Intent): void {
  const ofGroups = before.groups?.length || before.ranking?.of.length ||
    before.measures?.some(({ type, label }) => type === "AGG_DISTINCT_COUNT" && !label);
  const amount = conditions.flatMap(leaves).find(({ field }) => isNumeric(field) && addsUp(field));
  if (!ofGroups || amount === undefined) return;
  ambiguous(
    `the condition on ${quote(amount.field.name)} may be about single rows or about a total`,
    'Write "where FIELD > 10" for rows, or "having total FIELD > 10" for groups.',
  );
}

/** "Revenue per unit" is a ratio, not a grouping. */
function checkPer({ after, field, spec }: Group, { ranking }: Intent): void {
  const name = quote(field.name), quantity = isNumeric(field) && kindOf(field) !== "boolean";
  if (after === "per" && quantity && (addsUp(field) || kindOf(field) !== "integer")) {
    ambiguous(
      `"per" before ${name} may ask for a ratio`,
      'To group, write "by". A ratio needs a request.',
    );
  }
  if (after === "per" && ranking && (quantity || spec.type !== "GROUP_CATEGORY")) {
    ambiguous(
      `"per" before ${name} may ask for a rate`,
      'For one ranking in each, write "in each".',
    );
  }
}

function checkConditions(intent: Intent, reader: Reader): void {
  const conditions = (intent.conditions ?? []).flatMap(conjuncts);
  const keys = [...intent.groups ?? [], ...intent.ranking?.of ?? []];
  const summarised = (intent.measures?.length || intent.share) && !intent.ranking;
  for (
    const { field, filter, listed } of [...conditions, ...intent.share ? [intent.share] : []]
      .flatMap(leaves)
  ) {
    const name = quote(field.name);
    if (listed && summarised && !keys.some((key) => key.field === field)) {
      ambiguous(
        `the values of ${name} joined by "and" may be wanted together or each on its own`,
        'Join them with "or" for one figure, or group by the field for one each.',
      );
    }
    if (filter?.type === "FILTER_EXCLUDE" && field.type.startsWith("nullable")) {
      reader.assume(`rows with no ${name} were kept; to drop them add "and FIELD is not null"`, 1);
    }
  }
  const wanted = conditions.flatMap((one) =>
    "filter" in one && one.filter?.type === "FILTER_INCLUDE" ? [one.filter] : []
  );
  const twice = wanted.find((one, index) =>
    wanted.findIndex(({ field }) => field === one.field) < index
  );
  if (twice) {
    ambiguous(
      `field ${quote(twice.field!)} is asked to have two values at once`,
      'Join them with "or".',
    );
  }
}
