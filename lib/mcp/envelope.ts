/** The result of a tool: an envelope that fits its caps, and says what it lacks. */

import { type Diagnostic, diagnostic } from "../errors/diagnostic.ts";
import { grouped } from "../errors/wording.ts";
import { type Caps, type Cut, type Limits, shorten } from "./shorten.ts";
import type { Outcome } from "./tool.ts";

export interface Envelope {
  readonly format_version: "1.0";
  readonly data: unknown;
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
  /** Present if anything was cut. The first warnings then say what. */
  readonly truncated?: true;
}

export const DEFAULT_CAPS: Caps = { rows: 100, characters: 20_000 };
export const LARGEST_CAPS: Caps = { rows: 10_000, characters: 2_000_000 };

const FEWEST_CHARACTERS = 4000;
const MOST_CUTS_NAMED = 4;
/** Lists and objects this small are the frame of a result, and are the last to be cut. */
const FRAME_ITEMS = 20, FRAME_KEYS = 30;
/** Enough for a message or a hint to stay of use. */
const SHORT_TEXT = 300;

/** More rows bring room for themselves. */
export function capsOf(limit: number = DEFAULT_CAPS.rows, maxChars?: number): Caps {
  const rows = Math.min(limit, LARGEST_CAPS.rows);
  const characters = maxChars || DEFAULT_CAPS.characters * Math.max(1, rows / DEFAULT_CAPS.rows);
  return {
    rows,
    characters: Math.round(
      Math.min(Math.max(characters, FEWEST_CHARACTERS), LARGEST_CAPS.characters),
    ),
  };
}

export function envelopeOf(outcome: Outcome, caps: Caps): Envelope {
  const { data, errors = [], warnings = [], pages = [] } = outcome, { rows, characters } = caps;
  const within = (limits: Limits): Envelope | undefined => {
    const short = shorten({ errors, warnings, data }, pages, limits, characters);
    const envelope = short && withNotices(short.value as Envelope, short.cuts);
    return envelope && JSON.stringify(envelope).length <= characters ? envelope : undefined;
  };
  const whole = { rows, columns: Infinity, items: Infinity, keys: Infinity, text: Infinity };
  const long = Math.floor(characters / 10);
  const fewerRows = (text: number) => (n: number): Envelope | undefined =>
    within({
      rows: Math.min(rows, n),
      columns: Infinity,
      items: Math.max(n, FRAME_ITEMS),
      keys: Math.max(n, FRAME_KEYS),
      text,
    });
  const partOfOneRow = (n: number): Envelope | undefined => {
    const keys = Math.max(n, FRAME_KEYS);
    return within({ rows: Math.min(rows, 1), columns: n, items: n, keys, text: SHORT_TEXT });
  };
  return within(whole) ?? largest(fewerRows(long), characters) ??
    largest(fewerRows(SHORT_TEXT), characters) ?? largest(partOfOneRow, characters) ??
    nothingFits(errors, characters);
}

/** The result for the largest `n` from 1 to `most` that has one. */
function largest<T>(attempt: (n: number) => T | undefined, most: number): T | undefined {
  let best = attempt(1);
  if (best === undefined) return undefined;
  for (let low = 1, high = most; low < high;) {
    // Doubling first keeps the attempts small.
    const n = Math.min(low * 2, Math.ceil((low + high) / 2)), found = attempt(n);
    if (found === undefined) high = n - 1;
    else [low, best] = [n, found];
  }
  return best;
}

function withNotices({ data, errors, warnings }: Envelope, cuts: readonly Cut[]): Envelope {
  if (cuts.length === 0) return { format_version: "1.0", data, errors, warnings };
  const ordered = cuts.toSorted((a, b) => Number(!a.page) - Number(!b.page));
  const notices = ordered.slice(0, MOST_CUTS_NAMED).map(noticeOf);
  const others = ordered.slice(MOST_CUTS_NAMED);
  if (others.length > 0) notices.push(noticeOfOthers(others));
  return {
    format_version: "1.0",
    truncated: true,
    data,
    errors,
    warnings: [...notices, ...warnings],
  };
}

const MORE_CHARACTERS = `raise the tool's \`max_chars\` (up to ${
  grouped(LARGEST_CAPS.characters)
})`;

function noticeOf({ path, unit, returned, total, page }: Cut): Diagnostic {
  const message = `${path} is cut to its first ${grouped(returned)} of ${grouped(total)} ${unit}`;
  const next = page?.offset === undefined ? undefined : page.offset + returned;
  const ways = [
    page ? `raise the tool's \`limit\` (up to ${grouped(LARGEST_CAPS.rows)})` : [],
    !page || returned < page.items.length ? MORE_CHARACTERS : [],
    next === undefined ? [] : `go on from \`offset\` ${next}`,
    page?.advice ?? "ask for less",
  ].flat();
  const details = { path, unit, returned, total, next_offset: next };
  return diagnostic(
    "PULSE_RESULT_TRUNCATED",
    message,
    details,
    `For the rest, ${ways.join(", or ")}.`,
  );
}

function noticeOfOthers(cuts: readonly Cut[]): Diagnostic {
  const totals = cuts.filter(({ page }) => page).slice(0, FRAME_ITEMS)
    .map(({ path, returned, total }) => ({ path, returned, total }));
  const message = `${grouped(cuts.length)} more places are cut as well`;
  const hint = `For the rest, ${MORE_CHARACTERS}, or ask for less.`;
  return diagnostic("PULSE_RESULT_TRUNCATED", message, { lists: totals }, hint);
}

/** Only names of thousands of characters lead here. */
function nothingFits([first]: readonly Diagnostic[], characters: number): Envelope {
  const error = first
    ? diagnostic(first.code, first.message.slice(0, SHORT_TEXT).toWellFormed())
    : diagnostic(
      "PULSE_RESULT_TRUNCATED",
      `no part of the result fits in ${grouped(characters)} characters`,
    );
  return { format_version: "1.0", truncated: true, data: null, errors: [error], warnings: [] };
}
