/** Workbooks spell what XML cannot carry as `_xHHHH_`. */

// deno-lint-ignore no-control-regex
const UNSAFE = /[\x00-\x08\x0b-\x1f\x7f\ufffe\uffff]|_(?=x[\dA-Fa-f]{4})/g;

export function escapeText(text: string): string {
  return text.replace(
    UNSAFE,
    (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

export function unescapeText(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
}
