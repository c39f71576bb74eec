/** Pieces of messages. */

const LONGEST_QUOTE = 80;

/** Users' text inside a message: quoted, escaped and cut to a readable length. */
export function quote(text: string): string {
  const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return JSON.stringify(shown);
}

/** A whole number with thousands separators. `Intl` would cost start-up time. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 row", "2,000 rows". */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** "a, b or c", cut after `most` items. */
export function listed(items: readonly string[], conjunction = "or", most = 12): string {
  if (items.length > most) {
    return `${items.slice(0, most).join(", ")} ${conjunction} ${grouped(items.length - most)} more`;
  }
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}
