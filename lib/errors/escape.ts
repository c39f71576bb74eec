/** Keeps users' text from steering the terminal. */

// Controls, separators of lines and overrides of direction.
const CONTROLS = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
const CONTROLS_THAT_JSON_KEEPS = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
const SHORT_ESCAPES = new Map([["\n", "\\n"], ["\r", "\\r"], ["\t", "\\t"]]);

function escapeOne(character: string): string {
  return SHORT_ESCAPES.get(character) ??
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

export function escapeLine(line: string): string {
  return line.replace(CONTROLS, escapeOne);
}

/** The result is JSON with the same value. */
export function escapeJson(json: string): string {
  return json.replace(CONTROLS_THAT_JSON_KEEPS, escapeOne);
}
