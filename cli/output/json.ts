import { escapeJson } from "@pulse/lib/internal";

const ITEMS_AT_ONCE = 512;

/** A `bigint` can only be an echo of the request; it is spelt as results spell large integers. */
function spellBigints(_key: string, value: unknown): unknown {
  return typeof value === "bigint" ? String(value) : value;
}

function stringify(value: unknown, indent: string): string {
  let json: string;
  try {
    json = JSON.stringify(value, null, 2);
  } catch {
    json = JSON.stringify(value, spellBigints, 2);
  }
  return escapeJson(indent ? json.replaceAll("\n", `\n${indent}`) : json);
}

/** Indented JSON in pieces, because a long result does not fit in one string. */
export function* jsonPieces(value: unknown, indent = ""): Generator<string> {
  if (Array.isArray(value) && value.length > 0) {
    for (let start = 0; start < value.length; start += ITEMS_AT_ONCE) {
      const items = stringify(value.slice(start, start + ITEMS_AT_ONCE), indent);
      yield (start === 0 ? "[" : ",") + items.slice(1, -indent.length - 2);
    }
    return yield `\n${indent}]`;
  }
  const entries = typeof value === "object" && value !== null
    ? Object.entries(value).filter(([, item]) => item !== undefined)
    : [];
  if (entries.length === 0) return yield stringify(value, indent);
  for (const [index, [key, item]] of entries.entries()) {
    yield `${index === 0 ? "{" : ","}\n${indent}  ${stringify(key, "")}: `;
    yield* jsonPieces(item, `${indent}  `);
  }
  yield `\n${indent}}`;
}
