import type { Field } from "../../column/field.ts";
import { type Diagnostic, diagnostic } from "../../errors/diagnostic.ts";
import { counted, listed, quote } from "../../errors/wording.ts";
import { familyOf } from "./common-field.ts";
import type { Part } from "./parts.ts";

type Files = readonly Pick<Part, "path">[];

const MOST_FILES_IN_DETAILS = 100;

/** The warnings of the files, and the columns that some lack. What many share is said once. */
export function* ofParts(parts: readonly Part[], fields: readonly Field[]): Generator<Diagnostic> {
  const raised = parts.flatMap((part) => part.warnings.map((warning) => ({ part, warning })));
  for (const same of Map.groupBy(raised, ({ warning }) => warning.message).values()) {
    const [{ warning }] = same, where = [...new Set(same.map(({ part }) => part))];
    const message = warning.message.includes(JSON.stringify(where[0].path))
      ? warning.message
      : `${named(where)}: ${warning.message}`;
    yield { ...warning, message, details: { ...warning.details, files: pathsOf(where) } };
  }
  const gaps = fields
    .map(({ name }) => ({ name, where: parts.filter((part) => !part.fields.has(name)) }))
    .filter(({ where }) => where.length > 0);
  for (
    const same of Map.groupBy(gaps, ({ where }) => where.map(({ path }) => path).join()).values()
  ) {
    const [{ where }] = same, columns = same.map(({ name }) => name);
    const message = `${named(where)} ${where.length > 1 ? "have" : "has"} no column ` +
      `${listed(columns.map(quote))}, so those cells are null`;
    yield diagnostic("PULSE_IMPORT_COLUMNS_DIFFER", message, { columns, files: pathsOf(where) });
  }
}

export function ofClash(column: string, parts: readonly Part[]): Diagnostic {
  const families = Map.groupBy(parts, ({ fields }) => familyOf(fields.get(column)!));
  const places = [...families].map(([family, where]) => `${family} in ${named(where)}`);
  const message = `column ${quote(column)} has ${places.join(", but ")}, so it is text`;
  return diagnostic("PULSE_IMPORT_MIXED_TYPES", message, { column });
}

export function ofZones(column: string, zoneless: readonly Part[]): Diagnostic {
  const message = `column ${quote(column)} has no zone in ${named(zoneless)}, ` +
    "so it is taken to be in UTC there, as in the other files";
  return diagnostic("PULSE_IMPORT_VALUES_CONVERTED", message, { column, files: pathsOf(zoneless) });
}

export function ofEmpty(files: Files): Diagnostic {
  const message = `there are no columns in ${named(files)}, which the table leaves out`;
  return diagnostic("PULSE_IMPORT_SCHEMA_AMBIGUOUS", message, { files: pathsOf(files) });
}

export function ofRounding(column: string, part: Part): Diagnostic {
  const message = `column ${quote(column)} has floats in other files, ` +
    `so the long numbers of ${named([part])} are rounded to floats`;
  const hint = "To keep the digits, give the column the type decimal128 in a --schema file.";
  return diagnostic("PULSE_DECIMAL_PRECISION_LOSS", message, { column, files: [part.path] }, hint);
}

function named([first, ...others]: Files): string {
  const more = others.length > 0 ? ` and ${counted(others.length, "other file")}` : "";
  return JSON.stringify(first.path) + more;
}

function pathsOf(parts: Files): string[] {
  return parts.slice(0, MOST_FILES_IN_DETAILS).map(({ path }) => path);
}
