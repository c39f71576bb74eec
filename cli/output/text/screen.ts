/** Where text for a person goes. */
export interface Screen {
  /** Infinite if lines need not fit. */
  readonly columns: number;
  readonly colour: boolean;
  /** The terminal cells that text without control characters takes. */
  widthOf(text: string): number;
}

export type Style = "bold" | "dim" | "cyan" | "red";

const STYLE_CODES: Readonly<Record<Style, number>> = { bold: 1, dim: 2, cyan: 36, red: 31 };
const FALLBACK_COLUMNS = 80;
/** All before the combining marks take one cell. */
const MAY_BE_WIDE = /[\u0300-\uffff]/;

export function terminalColumns(): number {
  try {
    return Deno.consoleSize().columns || FALLBACK_COLUMNS;
  } catch {
    return FALLBACK_COLUMNS;
  }
}

/** Standard output, ready to measure the text in `content`. */
export async function screenFor(content: unknown): Promise<Screen> {
  const terminal = Deno.stdout.isTerminal();
  return {
    columns: terminal ? terminalColumns() : Infinity,
    colour: terminal && !Deno.noColor && Deno.env.get("TERM") !== "dumb",
    // The library takes longer to load than most commands take to run.
    widthOf: MAY_BE_WIDE.test(JSON.stringify(content))
      ? (await import("string-width")).default
      : (text) => text.length,
  };
}

export function paint({ colour }: Screen, style: Style | undefined, text: string): string {
  return colour && style && text ? `\x1b[${STYLE_CODES[style]}m${text}\x1b[0m` : text;
}

/** Cuts text between characters, and marks the cut. */
export function clip({ widthOf }: Screen, text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const characters = MAY_BE_WIDE.test(text)
    ? Iterator.from(new Intl.Segmenter().segment(text)).map(({ segment }) => segment)
    : text;
  let kept = "", left = width - 1;
  for (const character of characters) {
    if ((left -= widthOf(character)) < 0) break;
    kept += character;
  }
  return `${kept}…`;
}

/** Joins pieces with spaces into lines that fit. A piece is never split. */
export function wrap(
  { columns, widthOf }: Pick<Screen, "columns" | "widthOf">,
  pieces: readonly string[],
  indent = "",
): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const last = lines.length - 1;
    if (last >= 0 && widthOf(lines[last]) + 1 + widthOf(piece) <= columns) {
      lines[last] += ` ${piece}`;
    } else lines.push(last >= 0 ? indent + piece : piece);
  }
  return lines;
}
