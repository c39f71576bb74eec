import { pulseError } from "../../errors/pulse-error.ts";
import { quote } from "../../errors/wording.ts";

const SECONDS: Readonly<Record<string, number>> = { d: 86_400, h: 3600, m: 60, s: 1, ms: 0.001 };
const PART = /(\d{1,12}(?:\.\d{1,9})?)(ms|[dhms])/gy;
const MOST_DAYS = 36_500;

/** The seconds of `30m`, `1h30m` or `7d`; null for `pin`. `setting` is what messages call it. */
export function parseTtl(text: string, setting: string): number | null {
  const plain = String(text).trim().toLowerCase();
  if (plain === "pin") return null;
  const parts = [...plain.matchAll(PART)];
  const seconds = parts.reduce((sum, [, count, unit]) => sum + Number(count) * SECONDS[unit], 0);
  const whole = parts.map(([part]) => part).join("") === plain;
  if (whole && seconds > 0 && seconds <= MOST_DAYS * SECONDS.d) return seconds;
  throw pulseError(
    "SERVICE_VALIDATION",
    `${setting} must be a time above zero and up to ${MOST_DAYS}d, not ${quote(String(text))}`,
    { path: setting, found: text },
    "Write a number and a unit, such as 30m, 24h or 7d, or pin to keep the import for ever.",
  );
}

/** The two largest units of a time, such as `6d23h`. */
export function spellSeconds(seconds: number): string {
  let rest = Math.max(0, Math.floor(seconds)), text = "";
  for (const unit of ["d", "h", "m", "s"]) {
    const count = Math.floor(rest / SECONDS[unit]);
    if (text) return count > 0 ? `${text}${count}${unit}` : text;
    if (count > 0) text = `${count}${unit}`;
    rest %= SECONDS[unit];
  }
  return text || "0s";
}
