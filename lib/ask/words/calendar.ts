export const MONTHS: readonly string[] =
  "january february march april may june july august september october november december"
    .split(" ");

export const WEEKDAYS: readonly string[] =
  "monday tuesday wednesday thursday friday saturday sunday"
    .split(" ");

/** The short forms of the name of a month or a weekday; none for any other word. */
export function abbreviationsOf(word: string): string[] {
  if (!MONTHS.includes(word) && !WEEKDAYS.includes(word)) return [];
  return [3, 4, 5].map((length) => word.slice(0, length));
}
