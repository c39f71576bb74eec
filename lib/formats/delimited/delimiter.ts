import { pulseError } from "../../errors/pulse-error.ts";
import { quote } from "../../errors/wording.ts";
import { COMMA, PIPE, SEMICOLON, TAB } from "./ascii.ts";

/** The delimiters that are detected. Of two that split equally well, the earlier is likelier. */
export const DELIMITERS: readonly number[] = [TAB, SEMICOLON, PIPE, COMMA];

/** The byte that a `--delimiter` names. */
export function parseDelimiter(text: string): number {
  if (text === "tab" || text === "\\t") return TAB;
  if (/^[^"\r\n\0\u0080-\uffff]$/.test(text)) return text.charCodeAt(0);
  throw pulseError(
    "PROCESSING_CONFIG",
    `the delimiter must be one ASCII character other than a quote, or "tab", not ${quote(text)}`,
    { option: "delimiter" },
  );
}
