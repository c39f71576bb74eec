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
  for (const [index, { attached, excluding, namesRows: _, ...part }] of parts.entries()) {
    if (attached) checkAttached(whole, part, reader);
    if (part.conditions?.flatMap(conjuncts).some((one) => "measure" in one)) {
      checkAboutGroups(parts, index);
    }
    if (excluding && parts[index + 1]?.conditions?.length && !parts[index + 1].excluding) {
      ambiguous("the condition after the exclusion may be a part of it", "Put the exclusion last.");
    }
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

/** In "days with max wind over 5 by year", the condition is about days and not about years. */
function checkAboutGroups(parts: readonly Intent[], index: number): void {
  const firstGroups = parts.findIndex(({ groups, ranking }) => groups?.length || ranking);
  if (firstGroups <= index && !parts[index - 1]?.namesRows) return;
  ambiguous(
    "a condition on a total, a count or an average does not follow the groups that it would test",
    'Write "where FIELD > 10" to test single rows, or "by FIELD having total FIELD > 10".',
  );
}

/**
 * Conditions test single rows. Said of things with many rows, some could mean all of them: "regions
 * with revenue over 100", "products that were not returned", "regions with kettles and toasters".
 */
function checkAttached(before: Intent, { conditions = [] }: Intent, { vocabulary }: Reader): void {
  const counted = (before.measures ?? []).filter(({ type }) => type === "AGG_DISTINCT_COUNT");
  const things = [...counted, ...before.keysOnly ? before.groups! : []].map(({ field }) => field!);
  const groups = [...before.groups ?? [], ...before.ranking?.of ?? []].map(({ field }) => field);
  for (const { field, negative, listed } of conditions.flatMap(leaves)) {
    const summed = isNumeric(field) && addsUp(field);
    const subjects = summed ? [...things, ...groups] : negative || listed ? things : [];
    if (subjects.every((subject) => subject === field || vocabulary.isUnique(subject))) continue;
    ambiguous(
      `the condition on ${quote(field.name)} may be about one row or about all rows of a group`,
      'Write "where" to test single rows, or "having total FIELD > 10" to test groups.',
    );
  }
}

/** "Revenue per unit" is a ratio, and "average revenue per month" the mean of twelve totals. */
function checkPer({ after, field, spec, byNoun }: Group, { ranking, measures = [] }: Intent): void {
  if (after !== "per") return;
  const quantity = isNumeric(field) && kindOf(field) !== "boolean";
  const ratio = quantity && (addsUp(field) || kindOf(field) !== "integer");
  const timed = spec.type === "GROUP_DATE";
  const meanOfTotals = measures.some(({ type, field }) =>
    (type === "AGG_AVERAGE" || type === "AGG_MEDIAN") && (byNoun || (timed && addsUp(field!)))
  );
  if (ratio || meanOfTotals || (ranking && (quantity || timed))) {
    ambiguous(
      `"per" before ${quote(field.name)} may ask for a ratio or for groups`,
      'For groups write "by" or "in each". A ratio needs a request.',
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
  const picking = conditions.flatMap((one) => "picks" in one ? [one] : []);
  const twice = picking.find((one, index) =>
    picking.findIndex(({ picks }) => picks === one.picks) < index
  );
  if (twice) {
    ambiguous(
      `field ${quote(twice.field.name)} is asked to have two values at once`,
      'Join them with "or".',
    );
  }
}
