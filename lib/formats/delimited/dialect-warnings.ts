import { type Diagnostic, diagnostic } from "../../errors/diagnostic.ts";
import { counted, quote } from "../../errors/wording.ts";
import type { TopRow } from "./find-header.ts";

export function titlesSkipped(titles: readonly TopRow[], headerPlace: string): Diagnostic {
  const first = titles[0].cells.join(" ").trim();
  return diagnostic(
    "PULSE_IMPORT_HEADER_GUESSED",
    `the header is taken from ${headerPlace}, below ${counted(titles.length, "title row")} ` +
      `(${quote(first)}); --skip-rows sets where it is`,
    { title_rows: titles.length },
  );
}

export function headerOfValues({ cells }: TopRow): Diagnostic {
  return diagnostic(
    "PULSE_IMPORT_HEADER_GUESSED",
    `the first row is taken as the header, but it looks like values (${quote(cells[0])}); ` +
      "--no-header reads it as a row",
  );
}

export function delimiterChosen(chosen: number, other: number): Diagnostic {
  const [delimiter, rival] = [chosen, other].map((byte) => String.fromCharCode(byte));
  return diagnostic(
    "PULSE_IMPORT_DELIMITER_GUESSED",
    `the delimiter is taken to be ${quote(delimiter)}, though ${quote(rival)} also splits ` +
      "the rows; --delimiter sets it",
    { delimiter },
  );
}

export function totalsKept(label: string): Diagnostic {
  return diagnostic(
    "PULSE_IMPORT_IRREGULAR_ROWS",
    `the last row starts with ${quote(label)}; it is imported as any other, so sums count it too`,
    { value: label },
    "Delete a row of totals from the source, or filter it out.",
  );
}
