import type { Dictionary } from "../../column/dictionary.ts";
import type { Field } from "../../column/field.ts";
import { GrowingDictionary } from "../../column/growing-dictionary.ts";
import { didYouMean, nearest } from "../../errors/nearest.ts";
import { quote } from "../../errors/wording.ts";
import type { Site } from "../site.ts";
import type { Term } from "../terms/term.ts";

const MOST_WARNINGS = 20;
const MOST_CANDIDATES = 100_000;

/**
 * The ids that `labels` have in the dictionary of `subject`, or none if that may still grow.
 * A label that a field does not have raises a warning.
 */
export function findLabels(
  subject: Term,
  labels: readonly string[],
  site: Site,
): number[] | undefined {
  const dictionary = subject.type.dictionary!;
  if (dictionary.growing) return undefined;
  const wanted = new GrowingDictionary();
  const lengths = new Set(labels.map((label) => wanted.bytesOf(wanted.internText(label)).length));
  const { bytes, offsets } = dictionary.entries();
  const ids: number[] = [], found = new Set<number>();
  for (let id = 0; id < dictionary.size; id++) {
    if (!lengths.has(offsets[id + 1] - offsets[id])) continue;
    const match = wanted.find(bytes, offsets[id], offsets[id + 1]);
    if (match >= 0) ids.push(id), found.add(match);
  }
  for (let label = 0; subject.field && label < wanted.size; label++) {
    if (!found.has(label)) warnOfLabel(wanted.text(label), subject.field, site);
  }
  return ids;
}

function warnOfLabel(label: string, { name, dictionary }: Field, site: Site): void {
  if (++site.expression.unknownLabels > MOST_WARNINGS) return;
  const suggestion = nearest(label, candidates(dictionary!));
  site.expression.surroundings.warn(site.diagnostic(
    "PULSE_FILTER_LABEL_UNKNOWN",
    `field ${quote(name)} has no label ${quote(label)}${didYouMean(suggestion)}`,
    { field: name, label, suggestion },
  ));
}

function* candidates(dictionary: Dictionary): Generator<string> {
  for (let id = 0; id < Math.min(dictionary.size, MOST_CANDIDATES); id++) yield dictionary.text(id);
}
